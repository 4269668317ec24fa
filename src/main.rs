fn main() -> std::process::ExitCode {
    ledsink::main()
}
