import type { Document } from '../document.js';
import { toLatex } from '../to-latex.js';

/** A whole document for pdflatex. A display that is wider than the page is shrunk to fit. */
export function toLatexFile(document: Document): string {
  const body = toLatex(document)
    // pdflatex has no glyphs beyond Latin-1 without further packages, and stops at the first that it meets.
    .replace(
      /[^\n -~¡-ÿ]/gu,
      (character) => `\\mbox{\\scriptsize[U+${character.codePointAt(0)!.toString(16).toUpperCase()}]}`,
    )
    .replace(
      /\$\$(\\begin\{(alignedat|array)\}[^]*?\\end\{\2\})\$\$/g,
      (_, display: string) => `\\display{${display}}`,
    );
  return `${PREAMBLE}\n\\begin{document}\n${body}\n\\end{document}\n`;
}

const PREAMBLE = String.raw`\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,graphicx}
\usepackage[a4paper,margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\newsavebox{\displaybox}
\newcommand{\display}[1]{%
  \sbox{\displaybox}{$\displaystyle #1$}%
  \[\ifdim\wd\displaybox>\linewidth\resizebox{\linewidth}{!}{\usebox{\displaybox}}\else\usebox{\displaybox}\fi\]}`;
