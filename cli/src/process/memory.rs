//! How much memory the run has, and how much it may have.

use std::fs;
use std::path::Path;

/// From this size on, a run has huge pages.
pub(crate) const LARGE_RUN: u64 = 192 << 20;

/// The bytes of the process that are in memory.
pub(crate) fn resident() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

/// Huge pages spare a large run most of its page faults, but would triple the size of a small one.
pub fn use_huge_pages(on: bool) {
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(!on);
    let _ = on;
}

/// Nine tenths of what the machine or the tightest control group has, where Linux tells.
pub(crate) fn default_limit() -> Option<u64> {
    let kibibytes = fs::read_to_string("/proc/meminfo").ok().and_then(|text| {
        text.lines().find_map(|line| line.strip_prefix("MemTotal:")?.split_whitespace().next()?.parse().ok())
    });
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limits = groups.lines().flat_map(|line| group_limits(Path::new("/sys/fs/cgroup"), line));
    limits.chain(kibibytes.map(|size: u64| size << 10)).min().map(|limit| limit / 10 * 9)
}

/// The limits of the group on one line of `/proc/self/cgroup`, and of the groups above it.
fn group_limits(root: &Path, line: &str) -> Vec<u64> {
    let (root, file, group) = match *line.splitn(3, ':').collect::<Vec<_>>() {
        [_, "", group] => (root.to_owned(), "memory.max", group),
        [_, "memory", group] => (root.join("memory"), "memory.limit_in_bytes", group),
        _ => return Vec::new(),
    };
    let limit = |group: &Path| fs::read_to_string(root.join(group).join(file)).ok()?.trim().parse().ok();
    Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_is_bound_by_those_above_it() {
        let root = tempfile::TempDir::new().unwrap();
        fs::create_dir_all(root.path().join("outer/inner")).unwrap();
        fs::write(root.path().join("outer/memory.max"), "4096\n").unwrap();
        fs::write(root.path().join("outer/inner/memory.max"), "max\n").unwrap();
        assert_eq!(group_limits(root.path(), "0::/outer/inner"), [4096]);
        assert!(group_limits(root.path(), "3:cpu:/outer/inner").is_empty());
    }
}
