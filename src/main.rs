#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    ledsink::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    ledsink::main();
}
