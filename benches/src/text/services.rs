//! The services that generated logs mention. The build script writes its sets' rules about the same ones.

pub const SERVICES: &[&str] =
    &["auth", "billing", "cache", "gateway", "indexer", "mailer", "orders", "scheduler", "storage", "worker"];
