//! Linker flags for the shared library.

fn main() {
    println!("cargo::rerun-if-env-changed=FUZZYSHOP_SONAME");
    // CMake sets this, since it also makes the links that a versioned name needs.
    let soname = std::env::var("FUZZYSHOP_SONAME").ok();
    let is = |key: &str, value: &str| std::env::var(key).is_ok_and(|actual| actual == value);
    if is("CARGO_CFG_TARGET_VENDOR", "apple") {
        soname.inspect(|name| {
            println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/{name}")
        });
    } else if is("CARGO_CFG_TARGET_FAMILY", "unix") {
        soname.inspect(|name| println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{name}"));
        // Rust's runtime leaves a destructor on each host thread that has searched. If dlclose
        // unmapped its code, that thread would crash when it exits.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
