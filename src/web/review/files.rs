//! The files that were dropped or picked. They are read in the page, and only when the review asks for them.

use js_sys::{Array, Promise, Reflect};
use leptos::prelude::{RwSignal, Set, set_timeout};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry};

use crate::review::readers::{self, Folder, MAX_BYTES};
use crate::web::browser;

/// A project has far fewer; a home folder that is dropped by mistake has more.
const MAX_ENTRIES: usize = 5000;

#[derive(Clone)]
pub struct Picked {
    /// Within the folder that was dropped, with that folder's name.
    pub path: String,
    pub file: File,
}

pub fn of_list(list: &FileList) -> Vec<Picked> {
    let pick = |file: File| {
        let in_folder = Reflect::get(&file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
        Picked { path: in_folder.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()), file }
    };
    (0..list.length()).filter_map(|index| list.get(index)).map(pick).collect()
}

/// What a drop holds. The browser hands it over only while the event lasts.
pub struct Dropped {
    files: Vec<Picked>,
    entries: Vec<FileSystemEntry>,
}

impl Dropped {
    pub fn take(transfer: &DataTransfer) -> Dropped {
        let items = transfer.items();
        let entries = (0..items.length()).filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?);
        Dropped { files: transfer.files().map(|list| of_list(&list)).unwrap_or_default(), entries: entries.collect() }
    }

    fn has_folder(&self) -> bool {
        self.entries.iter().any(FileSystemEntry::is_directory)
    }

    pub fn is_board(&self) -> bool {
        self.has_folder() || self.files.iter().any(|picked| readers::is_cad(&picked.path))
    }

    pub async fn files(mut self) -> Vec<Picked> {
        if !self.has_folder() {
            return self.files;
        }
        let mut files = Vec::new();
        let mut next = 0;
        while next < MAX_ENTRIES
            && let Some(entry) = self.entries.get(next).cloned()
        {
            next += 1;
            if entry.is_file() && readers::is_cad(&entry.name()) {
                let path = entry.full_path().trim_start_matches('/').to_owned();
                files.extend(file_of(entry.unchecked_ref()).await.map(|file| Picked { path, file }));
            } else if entry.is_directory() && !entry.name().starts_with('.') {
                self.entries.extend(entries_of(entry.unchecked_ref()).await);
            }
        }
        files
    }
}

async fn file_of(entry: &FileSystemFileEntry) -> Option<File> {
    let promise = Promise::new(&mut |resolve, reject| entry.file_with_callback_and_callback(&resolve, &reject));
    JsFuture::from(promise).await.ok()?.dyn_into().ok()
}

/// The browser gives them in batches, and ends with an empty one.
async fn entries_of(folder: &FileSystemDirectoryEntry) -> Vec<FileSystemEntry> {
    let reader = folder.create_reader();
    let mut entries = Vec::new();
    while entries.len() < MAX_ENTRIES {
        let promise = Promise::new(&mut |resolve, reject| {
            if let Err(error) = reader.read_entries_with_callback_and_callback(&resolve, &reject) {
                let _ = reject.call1(&reader, &error);
            }
        });
        match JsFuture::from(promise).await.map(|batch| Array::from(&batch)) {
            Ok(batch) if batch.length() > 0 => {
                entries.extend(batch.iter().map(JsCast::unchecked_into::<FileSystemEntry>))
            }
            _ => break,
        }
    }
    entries
}

#[derive(Clone, PartialEq)]
pub struct Progress {
    pub text: String,
    /// From 0 to 1, where it is known.
    pub share: Option<f64>,
}

pub struct Files {
    pub picked: Vec<Picked>,
    pub progress: RwSignal<Option<Progress>>,
}

impl Files {
    /// Lets the browser draw it, and answer the user.
    pub async fn show(&self, text: String, share: Option<f64>) {
        self.progress.set(Some(Progress { text, share }));
        let pause =
            Promise::new(&mut |resolve, _| set_timeout(move || _ = resolve.call0(&resolve), std::time::Duration::ZERO));
        let _ = JsFuture::from(pause).await;
    }
}

impl Folder for Files {
    async fn open(&self, path: &str) -> Result<Vec<u8>, String> {
        // Sheets that are picked together come without their folders.
        let by_name = || self.picked.iter().find(|picked| picked.path.eq_ignore_ascii_case(readers::file_name(path)));
        let picked = self.picked.iter().find(|picked| picked.path == path).or_else(by_name);
        let file = &picked.ok_or("is not among the files; add it, or drop the project's folder")?.file;
        if file.size() > MAX_BYTES as f64 {
            return Err(readers::too_large());
        }
        browser::read_file(file, MAX_BYTES)
            .await
            .ok_or_else(|| "cannot be read; if it has changed, drop it again".into())
    }

    async fn show_progress(&self, path: &str, share: f64) {
        self.show(format!("Reading {}", readers::file_name(path)), Some(share)).await;
    }
}
