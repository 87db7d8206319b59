import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './prepare.mjs';

const DOCS = join(root, 'docs');
const CONTENTS = 'README.md';

/** @param {string} address */
function asPage(address) {
  return address.replace(/\.md(?=#|$)/, '.html');
}

/** @param {string} heading As GitHub makes anchors, so that one link works in both places. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
}

async function createRenderer() {
  const { default: MarkdownIt } = await import('markdown-it');
  const markdown = new MarkdownIt();
  markdown.normalizeLink = asPage;
  markdown.core.ruler.push('anchors', ({ tokens }) => {
    for (const [position, token] of tokens.entries())
      if (token.type === 'heading_open') token.attrSet('id', anchorOf(tokens[position + 1].content));
  });
  return markdown;
}

/** The contents page's headings and links, without what it says about each. */
function menuFor(page) {
  const lines = readFileSync(join(DOCS, CONTENTS), 'utf8').split('\n');
  const up = posix.relative(posix.dirname(page), '.') || '.';
  const entries = lines.flatMap((line) => {
    if (line.startsWith('## ')) return [`\n**${line.slice(3)}**\n`];
    const [, title, address] = /^[|-] \[(.+?)\]\((.+?)\)/.exec(line) ?? [];
    return title ? [`- [${title}](${up}/${address})`] : [];
  });
  return { up, menu: [`[Headgate manual](${up}/${CONTENTS})`, ...entries].join('\n') };
}

/**
 * Turns `docs/` into the pages that the Help menu opens.
 * @param {string} folder
 */
export async function buildManual(folder) {
  const markdown = await createRenderer();
  mkdirSync(folder, { recursive: true });
  cpSync(DOCS, folder, { recursive: true, filter: (path) => !path.endsWith('.md') });
  for (const file of ['manual.css', 'manual.js']) cpSync(join(root, 'assets', file), join(folder, file));
  const files = readdirSync(DOCS, { recursive: true }).map((name) => String(name).replaceAll('\\', '/'));
  for (const page of files.filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(join(DOCS, page), 'utf8');
    const { up, menu } = menuFor(page);
    const title = markdown.utils.escapeHtml(/^# (.*)/.exec(text)?.[1] ?? page);
    const head = `<meta charset="utf-8"><title>${title} – Headgate</title><link rel="icon" href="${up}/../icon.svg"><link rel="stylesheet" href="${up}/manual.css"><script defer src="${up}/manual.js"></script>`;
    const body = `<nav aria-label="Contents"><button type="button">← Go back</button>${markdown.render(menu)}</nav><main>${markdown.render(text)}</main>`;
    writeFileSync(join(folder, asPage(page)), `<!doctype html><html lang="en">${head}${body}</html>`);
  }
}
