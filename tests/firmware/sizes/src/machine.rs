//! Twenty reports of 3D printers and milling machines. The compiler was not tuned to them.

/// Calls a macro with the patterns, after any other tokens.
#[macro_export]
macro_rules! with_reports {
    ($($callback:ident)::+ $(, $($before:tt)+)?) => {
        $($callback)::+! {
            $($($before)+)?
            r"(?-u)ok(?: N(\d+))?(?: P(\d+) B(\d+))?",
            r"(?-u)(?:ok )?T:(-?\d+\.\d+) /(\d+\.\d+) B:(-?\d+\.\d+) /(\d+\.\d+) @:(\d+) B@:(\d+)",
            r"(?-u)X:(\S+) Y:(\S+) Z:(\S+) E:(\S+) Count .*",
            r"(?-u)Resend:\s*(\d+)",
            r"(?-u)Error:(.+), Last Line: (\d+)",
            r"(?-u)echo:busy: (processing|paused for user|paused for input)",
            r#"(?-u)echo:Unknown command: "(.*)""#,
            r"(?-u)SD printing byte (\d+)/(\d+)",
            r"(?-u)File opened: (\S+) Size: (\d+)",
            r"(?-u)([xyz])_(min|max): (open|TRIGGERED)",
            r"(?-u)Bed X: (-?[\d.]+) Y: (-?[\d.]+) Z: (-?[\d.]+)",
            r"(?-u)FIRMWARE_NAME:(.+?) PROTOCOL_VERSION:([\d.]+).*",
            r"(?-u)Cap:(\w+):([01])",
            r"(?-u)//\s*action:(\w+)(?:\s+(.*))?",
            r"(?-u)<(\w+)(?::(\d))?\|[MW]Pos:([^,]+),([^,]+),([^|>]+)(?:\|.*)?>",
            r"(?-u)(error|ALARM):(\d{1,2})",
            r"(?-u)\$(\d{1,3})=(\d+(?:\.\d+)?)",
            r"(?-u)\[MSG:([^\]]*)\]",
            r"(?-u)\[PRB:([-\d.]+),([-\d.]+),([-\d.]+):([01])\]",
            r"(?-u)\[(G5[4-9]|G28|G30|G92):(.*)\]",
        }
    };
}

/// A line for each pattern, with the bytes in its groups.
pub const LINES: [(&[u8], usize); 20] = [
    (b"ok N1042 P15 B3", 7),
    (b"T:203.4 /205.0 B:59.8 /60.0 @:87 B@:12", 22),
    (b"X:10.00 Y:-2.50 Z:0.30 E:41.2 Count X:800 Y:-200 Z:120", 18),
    (b"Resend: 1043", 4),
    (b"Error:checksum mismatch, Last Line: 1042", 21),
    (b"echo:busy: paused for user", 15),
    (br#"echo:Unknown command: "M999 S1""#, 7),
    (b"SD printing byte 20480/913204", 11),
    (b"File opened: bracket.gco Size: 913204", 17),
    (b"z_min: TRIGGERED", 13),
    (b"Bed X: 110.00 Y: 110.00 Z: -0.08", 17),
    (b"FIRMWARE_NAME:Plotter 2.1 PROTOCOL_VERSION:1.0 EXTRUDER_COUNT:1", 14),
    (b"Cap:AUTOREPORT_TEMP:1", 16),
    (b"// action:prompt_begin Filament runout", 27),
    (b"<Hold:1|MPos:12.500,-3.000,1.250|FS:500,8000>", 22),
    (b"ALARM:9", 6),
    (b"$110=5000.000", 11),
    (b"[MSG:Reset to continue]", 17),
    (b"[PRB:0.000,0.000,-4.125:1]", 17),
    (b"[G54:4.000,0.000,0.000]", 20),
];
