//! Files that no reader takes: what each is, and how to get one that can be read.

const READABLE: &str = "ledsink reads KiCad layouts, schematics and netlists, Eagle XML files and Protel netlists";
const FROM_ALTIUM: &str = "in Altium, choose Design > Netlist For Project > Protel, and review the .NET file";
const FROM_EASYEDA: &str = "in EasyEDA, export a netlist for Altium Designer (Protel), and review the .net file";
const BY_KICAD: &str = "import it into KiCad (File > Import), save it, and review that file";
const AS_PROTEL: &str = "export the netlist in Protel or Tango format, and review that file";
const NO_CIRCUIT: &str = "it has no circuit in it; review the schematic or layout that it was made from";

/// How such a file starts, what it is, and what to do.
const BY_START: [(&[u8], &str, &str); 15] = [
    (
        b"EESchema Schematic",
        "a schematic from KiCad 5 or earlier",
        "review the project's .kicad_pcb or .net file, or save the schematic with KiCad 6 or later",
    ),
    (
        b"PCBNEW-BOARD",
        "a layout from before KiCad 4",
        "review the project's .net file, or save it as .kicad_pcb in KiCad",
    ),
    (b"(kicad_symbol_lib", "a KiCad symbol library", "review the project's .kicad_sch or .kicad_pcb file"),
    (b"(footprint", "a KiCad footprint", "review the project's .kicad_sch or .kicad_pcb file"),
    (b"(module", "a KiCad footprint", "review the project's .kicad_sch or .kicad_pcb file"),
    (b"\x10\x00", "a binary file from Eagle 5 or earlier", "save it with Eagle 6 or later, which writes XML"),
    (b"\x10\x80", "a binary file from Eagle 5 or earlier", "save it with Eagle 6 or later, which writes XML"),
    (b"|HEADER=Protel", "an Altium document", FROM_ALTIUM),
    (b"ACCEL_ASCII", "a P-CAD file", AS_PROTEL),
    (b"PARTS LIST", "a netlist in Calay or Cadnetix format", AS_PROTEL),
    (b"*PADS", "a PADS file", AS_PROTEL),
    (b"!PADS", "a PADS file", AS_PROTEL),
    (b"v 20", "a gEDA or Lepton schematic", "write a netlist with the protelII backend, and review that file"),
    (b"%PDF", "a PDF drawing", NO_CIRCUIT),
    (b"version https://git-lfs", "a Git LFS pointer", "run `git lfs pull` to get the file itself"),
];

/// The endings of such files' names, what they are, and what to do.
const BY_ENDING: [(&[&str], &str, &str); 14] = [
    (&["schdoc", "pcbdoc", "prjpcb", "cspcbdoc", "cmpcbdoc"], "an Altium document", FROM_ALTIUM),
    (&["epro", "epro2", "eprj", "esch", "epcb"], "an EasyEDA Pro file", FROM_EASYEDA),
    (
        &["kicad_pro", "kicad_prl", "pro"],
        "a KiCad project's settings",
        "review the .kicad_sch or .kicad_pcb file beside it",
    ),
    (
        &["fsch", "fbrd", "f3z"],
        "a Fusion Electronics file",
        "export it as an Eagle 9 .sch or .brd file, and review that",
    ),
    (&["dsn", "opj"], "an OrCAD or Specctra design", AS_PROTEL),
    (&["dch", "dip"], "a DipTrace file", AS_PROTEL),
    (&["pdsprj"], "a Proteus project", AS_PROTEL),
    (
        &["fzz", "fz"],
        "a Fritzing sketch",
        "Fritzing exports none of the formats that can be read, so enter the design by hand",
    ),
    (
        &["lp", "lpp", "lppz"],
        "a LibrePCB file",
        "LibrePCB exports none of the formats that can be read, so enter the design by hand",
    ),
    (&["kicad_pcb", "kicad_sch"], "not the KiCad file that its name says", "save it again from KiCad"),
    (&["brd"], "an Allegro layout, or that of another program", BY_KICAD),
    (&["gbr", "gtl", "gbl", "gto", "gts", "gko", "ger", "drl"], "a Gerber or drill file", NO_CIRCUIT),
    (&["png", "jpg", "jpeg", "svg", "step", "stp", "dxf"], "a picture or a mechanical model", NO_CIRCUIT),
    (&["zip", "7z", "rar", "gz", "tgz"], "an archive", "unpack it, and review the schematic or layout inside"),
];

fn by_ending(path: &str) -> Option<(&'static str, &'static str)> {
    let ending = super::ending(path);
    BY_ENDING.iter().find(|(endings, ..)| endings.contains(&&*ending)).map(|&(_, what, remedy)| (what, remedy))
}

/// Whether the name alone says that this is a CAD file.
pub fn is_named_as_cad(path: &str) -> bool {
    by_ending(path).is_some_and(|(_, remedy)| remedy != NO_CIRCUIT)
}

/// Completes a sentence that starts with the file's name.
pub fn describe(path: &str, bytes: &[u8]) -> String {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let has = |mark: &str| start.contains(mark);
    let by_content = if has("\"docType\"") || has("\"editorVersion\"") || has("[\"DOCTYPE\"") {
        Some(("an EasyEDA file", FROM_EASYEDA))
    } else if has("\"drivers\"") {
        Some(("a ledsink design", "open it as a design"))
    } else {
        has("<IPC-2581").then_some(("an IPC-2581 file", AS_PROTEL))
    };
    let by_start = BY_START.iter().find(|(mark, ..)| bytes.starts_with(mark)).map(|&(_, what, remedy)| (what, remedy));
    match by_start.or(by_content).or_else(|| by_ending(path)) {
        _ if bytes.is_empty() => "is empty".into(),
        Some((what, remedy)) => format!("is {what}: {remedy}"),
        None => format!("is not a board that can be read: {READABLE}"),
    }
}
