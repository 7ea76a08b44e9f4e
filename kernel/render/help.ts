/** The manual of a command, for `help`, for Shift-Tab and for the reference. */
import {
  type Document,
  type Line,
  code,
  line,
  listed,
  paragraph,
  prose,
  rows,
  say,
  strong,
} from './document.js';
import { lineText } from './to-text.js';

export interface Manual {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly group: 'Language' | 'State' | 'Steps' | 'Answers' | 'Exercises' | 'Other languages';
  readonly syntax: string;
  /** One sentence. Here and in the details, backquotes mark code. */
  readonly summary: string;
  /** The formula behind it. */
  readonly rule?: Line;
  /** Paragraphs. */
  readonly details?: readonly string[];
  /** A cell that runs in a fresh notebook. */
  readonly example: string;
}

const GROUPS: readonly Manual['group'][] = [
  'Language',
  'State',
  'Steps',
  'Answers',
  'Exercises',
  'Other languages',
];

export function manualDocument({ syntax, summary, rule, details = [], example }: Manual): Document {
  return [
    paragraph([code(syntax)]),
    paragraph(prose(summary)),
    ...(rule ? [rows([[rule]])] : []),
    ...details.map((text) => paragraph(prose(text))),
    say`Example:`,
    { kind: 'listing', text: example },
  ];
}

function grouped(manuals: readonly Manual[]): [string, Manual[]][] {
  return GROUPS.map((name): [string, Manual[]] => [
    name,
    manuals.filter(({ group }) => group === name),
  ]).filter(([, members]) => members.length > 0);
}

export function overviewDocument(manuals: readonly Manual[]): Document {
  const topics = manuals.filter(({ group }) => group === 'Language').map(({ name }) => code(name));
  return [
    paragraph(
      line`A cell holds constraints and commands, one a line. ${code('help NAME')} or Shift-Tab explains a command.`,
      line`There is also help on ${listed(topics)}.`,
    ),
    ...grouped(manuals).flatMap(([group, members]): Document => [
      paragraph([strong(group)]),
      { kind: 'glossary', entries: members.map(({ syntax, summary }) => [[code(syntax)], prose(summary)]) },
    ]),
  ];
}

/** The body of docs/commands.md. */
export function referenceMarkdown(manuals: readonly Manual[]): string {
  const entry = ({ name, aliases, syntax, summary, rule, details = [], example }: Manual): string[] => [
    `### ${name}`,
    `\`${syntax}\`${aliases ? ` (also ${aliases.map((alias) => `\`${alias}\``).join(', ')})` : ''}`,
    summary,
    ...(rule ? [`\`\`\`text\n${lineText(rule)}\n\`\`\``] : []),
    ...details,
    `\`\`\`omega fresh\n${example}\n\`\`\``,
  ];
  return grouped(manuals)
    .flatMap(([group, members]) => [`## ${group}`, ...members.flatMap(entry)])
    .join('\n\n');
}
