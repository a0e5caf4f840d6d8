//! A large document, read a piece at a time and on several threads, so that its text is never in memory as a whole.
//!
//! It is cut where a statement seems to end. Each thread parses a piece on its own, under the prefixes that were last known, and
//! then waits for its turn to add the result to the whole. If the prefixes have changed by then, it parses the piece again.
//!
//! Invariant: a cut was right if the piece before it parses to its end. So nothing comes of a wrong cut or of an error, and the
//! caller then reads the document in one go.

use std::io::Read;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::model::threads::{helper, thread_count};

/// A piece and what is made of it should fit in the cache of one core.
const LARGEST: usize = 1 << 18;
/// The first piece is this small, since no other can start before the prefixes are known.
const SMALLEST: usize = 1 << 15;
/// A thread waits so long for its turn before it goes to sleep, from which it may be woken on a busy core.
const PATIENCE: Duration = Duration::from_millis(2);
/// More threads would only wait for their turns.
const MOST_THREADS: usize = 4;

pub(crate) struct Pieces<'a> {
    input: &'a mut (dyn Read + Send),
    length: usize,
    threads: usize,
}

/// How many lines come before a piece, and about how many pieces after it.
pub(crate) type Position = (u32, usize);

/// What is handed from the thread with one piece to that with the next.
struct Turn<S, W> {
    whole: W,
    state: Arc<S>,
    lines: u32,
}

/// The text that is yet to be cut.
struct Rest<'a, S, W> {
    pieces: Pieces<'a>,
    /// What has been read beyond the last cut.
    carried: Vec<u8>,
    /// Where the turn arrives after the last piece so far.
    last: Receiver<Turn<S, W>>,
}

impl<'a> Pieces<'a> {
    /// Whether a document of so many bytes is worth cutting.
    pub(crate) fn suit(length: usize) -> bool {
        length >= 2 * LARGEST
    }

    pub(crate) fn new(input: &'a mut (dyn Read + Send), length: usize, threads: usize) -> Self {
        Self { input, length, threads }
    }

    /// Has each piece parsed from the state that the one before has ended in, and added to `whole`, in their order. Statements
    /// end in the byte `stop`.
    pub(crate) fn read<S: PartialEq + Send + Sync, W: Send, T>(
        self,
        (whole, start): (W, S),
        stop: u8,
        parse: impl Fn(&str, &S) -> Option<(T, S)> + Sync,
        add: impl Fn(&mut W, T, Position) + Sync,
    ) -> Option<(W, Arc<S>)> {
        let (threads, state, (first, last)) =
            (self.threads.min(MOST_THREADS).min(thread_count(0)), Arc::new(start), channel());
        let size = (self.length / 16).clamp(SMALLEST, LARGEST);
        let latest = Mutex::new(state.clone());
        first.send(Turn { whole, state, lines: 0 }).ok()?;
        let rest = Mutex::new(Rest { pieces: self, carried: Vec::new(), last });
        // A thread that fails drops its sender, and so fails the next.
        let step = |bytes: &mut Vec<u8>, size: usize| {
            let (before, after, more) = rest.lock().ok()?.cut(bytes, size, stop)?;
            let (text, guess) = (simdutf8::basic::from_utf8(bytes).ok()?, latest.lock().ok()?.clone());
            let (parsed, lines) = (parse(text, &guess), memchr::memchr_iter(b'\n', bytes).count());
            let mut turn = receive(&before)?;
            let (piece, end) = if guess == turn.state { parsed } else { parse(text, &turn.state) }?;
            if end != *turn.state {
                turn.state = end.into();
                latest.lock().ok()?.clone_from(&turn.state);
            }
            add(&mut turn.whole, piece, (turn.lines, more));
            turn.lines = turn.lines.saturating_add(lines as u32);
            after.send(turn).ok()
        };
        let work = || {
            let mut bytes = Vec::with_capacity(size + SMALLEST);
            while step(&mut bytes, size).is_some() {}
        };
        step(&mut Vec::new(), SMALLEST)?;
        std::thread::scope(|scope| {
            // If the system has no thread to give, the others do its share.
            (1..threads).for_each(|_| _ = helper(scope, work));
            work();
        });
        let turn = rest.into_inner().ok()?.last.recv().ok()?;
        Some((turn.whole, turn.state))
    }
}

fn receive<T>(receiver: &Receiver<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) if start.elapsed() < PATIENCE => std::thread::yield_now(),
            Err(TryRecvError::Empty) => return receiver.recv().ok(),
            received => return received.ok(),
        }
    }
}

type Link<S, W> = (Receiver<Turn<S, W>>, Sender<Turn<S, W>>, usize);

impl<S, W> Rest<'_, S, W> {
    /// Puts the next piece of about that `size` in `bytes`, if there is one. It comes with the way that its turn takes, and the number of pieces after it.
    fn cut(&mut self, bytes: &mut Vec<u8>, size: usize, stop: u8) -> Option<Link<S, W>> {
        bytes.clear();
        bytes.append(&mut self.carried);
        let (after, last) = channel();
        loop {
            let start = bytes.len();
            bytes.reserve(size);
            let Ok(read) = (&mut self.pieces.input).take(size as u64).read_to_end(bytes) else {
                self.last = last;
                return None;
            };
            self.pieces.length = self.pieces.length.saturating_sub(read);
            if read == 0 {
                break;
            } else if let Some(end) = last_end(&bytes[start..], stop) {
                self.carried.extend(bytes.drain(start + end..));
                break;
            }
        }
        (!bytes.is_empty())
            .then(|| (std::mem::replace(&mut self.last, last), after, self.pieces.length / size))
    }
}

/// The end of the last line that closes with `stop`, if possible one after which the next is not indented.
fn last_end(bytes: &[u8], stop: u8) -> Option<usize> {
    let closes = |&end: &usize| matches!(bytes[..end], [.., last, b'\r'] | [.., last] if last == stop);
    let ends = || memchr::memrchr_iter(b'\n', bytes).filter(closes).map(|end| end + 1);
    ends().find(|&end| bytes.get(end).is_some_and(|next| !b" \t)".contains(next))).or_else(|| ends().next())
}
