//! The rows of a table that are still to be worked on. Each core takes the next row as soon as it is free, so that a slow
//! row holds up only one core.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Mutex, PoisonError};

/// The number of rows by which the threads may be ahead of the row that is written next. This bounds the memory.
const AHEAD: usize = 1024;

/// The rows that no core has taken yet.
pub(super) struct Queue<T> {
    rows: u64,
    /// The next row, and the channel on which to announce where its answer will arrive. This is `None` after the last
    /// row.
    next: Mutex<Option<(u64, SyncSender<Receiver<T>>)>>,
}

impl<T> Queue<T> {
    /// A queue of `rows` rows, and a receiver that gives, for each row in turn, the channel on which its answer will
    /// arrive.
    pub fn new(rows: u64) -> (Self, Receiver<Receiver<T>>) {
        let (announce, arrivals) = mpsc::sync_channel(AHEAD);
        let next = Mutex::new(Some((0, announce)));
        (Queue { rows, next }, arrivals)
    }

    /// The next row, and where to send its answer. There is none after the last row, or once nobody waits for answers.
    pub fn take(&self) -> Option<(u64, Sender<T>)> {
        let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
        let (row, announce) = next.take().filter(|(row, _)| *row < self.rows)?;
        let (answer, arrival) = mpsc::channel();
        announce.send(arrival).ok()?;
        *next = Some((row + 1, announce));
        Some((row, answer))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_rows_are_worked_on_while_the_first_is_unfinished() {
        let (queue, arrivals) = Queue::new(100);
        let (_, slow) = queue.take().unwrap();
        while let Some((row, answer)) = queue.take() {
            answer.send(row).unwrap();
        }
        slow.send(0).unwrap();
        let answers: Vec<u64> = arrivals.iter().map(|own| own.recv().unwrap()).collect();
        assert_eq!(answers, (0..100).collect::<Vec<_>>());
    }
}
