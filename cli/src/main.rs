//! The `sroiq` program.

#[cfg(all(feature = "z3", target_os = "linux"))]
mod late_z3;

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The runtime allocates before `main`. To clear two huge pages for that would be a fifth of a small run, and to set up
/// mimalloc's usual arena of a gigabyte a twentieth.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "the function needs nothing of the runtime")]
#[unsafe(link_section = ".init_array")]
#[used]
static START_SMALL: extern "C" fn() = {
    extern "C" fn start() {
        sroiq_cli::use_huge_pages(false);
        // SAFETY: these are declared so in `mimalloc.h`. Neither takes a pointer, and the first may be called again.
        #[cfg(feature = "mimalloc")]
        unsafe {
            unsafe extern "C" {
                fn mi_process_init();
                fn mi_reserve_os_memory(size: usize, commit: bool, allow_large: bool) -> std::ffi::c_int;
            }
            mi_process_init();
            mi_reserve_os_memory(64 << 20, true, true);
        }
    }
    start
};

fn main() {
    sroiq_cli::main(&std::env::args_os().collect::<Vec<_>>())
}
