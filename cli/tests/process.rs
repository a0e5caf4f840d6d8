//! What a transcript cannot show: files, pipes, signals and large outputs.
#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// A folder that holds one ontology, `in.dl`.
struct Folder(TempDir);

impl Folder {
    fn new(ontology: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("in.dl"), ontology).unwrap();
        folder
    }

    fn chain(length: usize) -> Self {
        Self::new(&(0..length).map(|i| format!("C{} ⊑ C{i}\n", i + 1)).collect::<String>())
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn entries(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    fn sroiq(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sroiq"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Standard output of a run that must end with `status`.
    fn run(&self, arguments: &str, status: i32) -> String {
        expect(self.sroiq(arguments).output().unwrap(), status)
    }
}

fn expect(output: Output, status: i32) -> String {
    assert_eq!(output.status.code(), Some(status), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_file_is_replaced_through_a_link_and_keeps_its_mode() {
    let folder = Folder::chain(1);
    symlink("real.owx", folder.path("link.owx")).unwrap();
    assert_eq!(folder.run("classify in.dl -o link.owx", 0), "");
    assert!(folder.read("real.owx").contains("<SubClassOf>"));

    fs::set_permissions(folder.path("real.owx"), Permissions::from_mode(0o600)).unwrap();
    folder.run("classify in.dl -o link.owx --format ofn", 0);
    assert!(folder.read("real.owx").contains("SubClassOf("));
    assert_eq!(fs::metadata(folder.path("real.owx")).unwrap().permissions().mode() & 0o777, 0o600);
    assert!(folder.path("link.owx").is_symlink());
    assert_eq!(folder.entries(), 3);
}

#[test]
fn a_run_without_a_result_leaves_the_old_file() {
    let folder = Folder::new("⊥(a)");
    fs::write(folder.path("out.owx"), "old").unwrap();
    assert_eq!(folder.run("classify in.dl -o out.owx", 1), "inconsistent\n");
    assert_eq!(folder.run("classify in.dl -o out.owx --timeout 0", 3), "unknown\n");
    assert_eq!((folder.read("out.owx").as_str(), folder.entries()), ("old", 2));
}

#[test]
fn streams_are_fed_and_not_replaced() {
    let folder = Folder::chain(1);
    let document = folder.run("convert in.dl --format ofn", 0);

    assert!(Command::new("mkfifo").arg(folder.path("fifo.ofn")).status().unwrap().success());
    let child = folder.sroiq("convert in.dl -o fifo.ofn").spawn().unwrap();
    assert_eq!(folder.read("fifo.ofn"), document);
    expect(child.wait_with_output().unwrap(), 0);
    assert!(fs::metadata(folder.path("fifo.ofn")).unwrap().file_type().is_fifo());

    for device in ["/dev/stdout", "/dev/fd/1"] {
        fs::write(folder.path("log"), "before\n").unwrap();
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        expect(
            folder.sroiq(&format!("convert in.dl --format ofn -o {device}")).stdout(log).output().unwrap(),
            0,
        );
        assert_eq!(folder.read("log"), format!("before\n{document}"));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::chain(20_000);
    let mut child = folder.sroiq("classify in.dl").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn the_timeout_ends_a_stalled_read_and_a_stalled_write() {
    let folder = Folder::chain(20_000);
    let mut child = folder.sroiq("consistent - --timeout 0.05").spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(expect(child.wait_with_output().unwrap(), 3), "unknown\n");

    let mut child = folder.sroiq("convert in.dl --format owx --timeout 0.5").spawn().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn an_interrupt_ends_a_stalled_read() {
    let folder = Folder::new("");
    let mut child = folder.sroiq("classify - -o out.owx").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // This is more than a pipe holds, so once it is written the process is reading.
    stdin.write_all(&vec![b'\n'; 2 << 20]).unwrap();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    assert_eq!(expect(child.wait_with_output().unwrap(), 3), "unknown\n");
    assert_eq!(folder.entries(), 1);
}

#[test]
fn the_tree_grows_with_the_links_and_not_with_the_paths_or_the_depth() {
    let ladder: String = (0..60).map(|i| format!("A{0} ⊔ B{0} ⊑ A{i} ⊓ B{i}\n", i + 1)).collect();
    assert_eq!(Folder::new(&ladder).run("classify in.dl", 0).lines().count(), 1 + 2 + 4 * 60);

    let tree = Folder::chain(3_000).run("classify in.dl", 0);
    assert!(tree.ends_with(" [3001] C3000\n"));
    assert!(tree.lines().all(|line| line.len() < 100));
}

#[test]
fn statistics_stay_off_standard_output() {
    let output = Folder::chain(1).sroiq("consistent in.dl --stats").output().unwrap();
    assert!(output.stderr.starts_with(b"reading "));
    assert_eq!(expect(output, 0), "consistent\n");
}

#[test]
fn the_memory_limit_ends_a_read_that_goes_on() {
    let folder = Folder::chain(1);
    assert_eq!(folder.run("consistent in.dl --memory 1.5GiB", 0), "consistent\n");
    assert_eq!(folder.run("consistent in.dl --memory 1k", 3), "unknown\n");

    let mut child = folder.sroiq("consistent - --memory 64M").spawn().unwrap();
    let (mut stdin, blank) = (child.stdin.take().unwrap(), vec![b'\n'; 1 << 20]);
    assert!((0..1024).any(|_| stdin.write_all(&blank).is_err()));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.stderr, b"no answer: the memory limit of 64 MiB was reached\n");
    assert_eq!(expect(output, 3), "unknown\n");
}

#[test]
fn a_refusal_halfway_leaves_no_part_of_a_document() {
    let folder = Folder::new(&("A ⊑ B\n".repeat(10_000) + "predicate p(x: integer) = x > 0"));
    assert_eq!(folder.run("convert in.dl --format ofn", 2), "");
    folder.run("convert in.dl -o out.ofn", 2);
    assert_eq!(folder.entries(), 1);
}

#[test]
fn a_timeout_says_where_the_time_went() {
    let mut child = Folder::new("").sroiq("consistent - --timeout 0.2").current_dir("/").spawn().unwrap();
    let _stalled = child.stdin.take();
    let stderr = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(stderr.contains("the time went to: reading"), "{stderr}");
}

#[test]
fn a_refused_release_writes_the_module_and_no_output() {
    let folder = Folder::new("A ⊑ B ⊓ C\ndisjoint B, C\nUnrelated ⊑ B");
    assert!(
        folder
            .run("reason --input in.dl --output out.owl --dump-unsatisfiable dump.dl", 1)
            .contains("in.dl:2")
    );
    assert!(!folder.path("out.owl").exists() && !folder.read("dump.dl").contains("Unrelated"));
    assert_eq!(folder.run("sat dump.dl A", 1), "unsatisfiable\n");
}

#[test]
fn every_command_has_an_example_and_is_in_the_manual_and_the_completions() {
    let folder = Folder::new("");
    let (help, manual, script) =
        (folder.run("--help", 0), folder.run("man", 0), folder.run("completions bash", 0));
    let lines =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> =
        lines.filter_map(|line| line.split_whitespace().next()).filter(|&it| it != "help").collect();
    assert!(commands.len() >= 12, "{help}");
    for command in commands {
        assert!(
            folder.run(&format!("{command} --help"), 0).contains(&format!("Examples:\n  sroiq {command} "))
        );
        assert!(manual.contains(&format!(".SH \"sroiq {command}\"")) && script.contains(command));
    }
}

#[test]
fn colour_follows_the_environment() {
    let is_coloured = |variables: &[&str]| {
        let folder = Folder::new("");
        let mut command = folder.sroiq("classify missing.dl");
        command
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE")
            .envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stderr.contains(&0x1b)
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured),
        [false, true, false]
    );
}

#[test]
fn a_packed_output_reads_back() {
    let folder = Folder::chain(3);
    folder.run("convert in.dl -o out.ofn.gz", 0);
    assert!(fs::read(folder.path("out.ofn.gz")).unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(folder.run("entails out.ofn.gz in.dl", 0), "entailed\n");
}

#[test]
fn a_merged_file_is_reasoned_with() {
    let folder = Folder::chain(1);
    fs::write(folder.path("data.dl"), "(C1 ⊓ ¬C0)(a)").unwrap();
    assert_eq!(folder.run("consistent data.dl", 0), "consistent\n");
    assert_eq!(folder.run("consistent data.dl --merge in.dl", 1), "inconsistent\n");
}

#[test]
fn a_large_file_is_written_whole_or_not_at_all() {
    let folder = Folder::chain(30_000);
    folder.run("convert in.dl -o alone.owx --threads 1", 0);
    folder.run("convert in.dl -o shared.owx --threads 2", 0);
    assert!(
        folder.read("alone.owx").len() > 2 << 20 && folder.read("alone.owx") == folder.read("shared.owx")
    );

    let script = format!(
        "trap '' XFSZ; ulimit -f 1000; '{}' convert in.dl -o shared.owx",
        env!("CARGO_BIN_EXE_sroiq")
    );
    let full = Command::new("sh").args(["-c", &script]).current_dir(folder.path("")).output().unwrap();
    assert!(full.status.code() == Some(2) && String::from_utf8_lossy(&full.stderr).contains("shared.owx"));
    assert!(folder.entries() == 3 && folder.read("alone.owx") == folder.read("shared.owx"));
}
