//! A large file is written by a second thread, while the first spells out the rest.

use std::fs::File;
use std::io::{self, Write};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, Scope, ScopedJoinHandle};

/// Fewer bytes than this are not worth waking a thread.
const BATCH: usize = 1 << 18;
/// Nor are so many worth starting one.
const LEAST: usize = 1 << 20;

struct Relay<'scope, 'file> {
    scope: &'scope Scope<'scope, 'file>,
    file: &'file File,
    /// How many bytes have gone straight to the file.
    written: usize,
    batch: Vec<u8>,
    helper: Option<Helper<'scope>>,
}

struct Helper<'scope> {
    batches: SyncSender<Vec<u8>>,
    thread: ScopedJoinHandle<'scope, io::Result<()>>,
}

/// Writes what `content` produces, which must flush it.
pub(super) fn to(file: File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    thread::scope(|scope| {
        content(&mut Relay { scope, file: &file, written: 0, batch: Vec::new(), helper: None })
    })
}

impl Write for Relay<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.written < LEAST {
            return self.file.write(bytes).inspect(|count| self.written += count);
        }
        self.batch.extend_from_slice(bytes);
        if self.batch.len() < BATCH {
            return Ok(bytes.len());
        }
        if self.helper.is_none() {
            let ((sender, batches), mut file) = (sync_channel::<Vec<u8>>(2), self.file);
            let work = move || batches.iter().try_for_each(|batch| file.write_all(&batch));
            self.helper =
                sroiq::syntax::helper(self.scope, work).map(|thread| Helper { batches: sender, thread });
        }
        let next = || Vec::with_capacity(2 * BATCH);
        match &self.helper {
            Some(helper) if helper.batches.send(std::mem::replace(&mut self.batch, next())).is_ok() => {}
            // There is no helper, or it has ended with the error that this returns.
            _ => self.flush()?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Some(Helper { batches, thread }) = self.helper.take() {
            drop(batches);
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        self.file.write_all(&std::mem::take(&mut self.batch))
    }
}
