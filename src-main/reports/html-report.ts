import { svg } from './figures/svg.ts';
import { escaped } from './markup.ts';
import { cellText, cellTone, COLOURS, numericColumns, TONES, type Block, type Report, type Table } from './report.ts';

const STYLE = `
body { max-width: 820px; margin: 48px auto; padding: 0 24px; background: #fff; color: ${COLOURS.text};
  font: 15px/1.5 Inter, system-ui, sans-serif; overflow-wrap: break-word; print-color-adjust: exact; }
header p, figcaption, footer, .note { color: ${COLOURS.muted}; }
header p { margin: 4px 0; }
header .kind { color: ${COLOURS.accent}; font-size: 13px; font-weight: 600; }
h1 { margin: 0; font-size: 32px; line-height: 1.2; }
h2 { margin: 36px 0 12px; padding-bottom: 4px; border-bottom: 1px solid ${COLOURS.rule}; font-size: 20px; }
h3 { margin: 22px 0 6px; font-size: 15px; }
h1, h2, h3, strong, th { font-weight: 600; break-after: avoid; }
p { margin: 8px 0; white-space: pre-line; }
figcaption, footer, .note { font-size: 13px; }
.callout { margin: 10px 0; padding: 10px 16px; border-left: 4px solid; break-inside: avoid; }
.callout p { margin: 2px 0 0; color: ${COLOURS.text}; }
figure { margin: 20px 0 28px; break-inside: avoid; }
svg { display: block; margin-bottom: 6px; overflow: visible; }
.table { margin: 10px 0 18px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 8px; border-bottom: 1px solid ${COLOURS.rule}; text-align: left; vertical-align: top; white-space: pre-line; }
th { background: ${COLOURS.shade}; color: ${COLOURS.muted}; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.signature { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 20px; margin-top: 56px; font-size: 13px; break-inside: avoid; }
.signature span { border-top: 1px solid ${COLOURS.muted}; color: ${COLOURS.muted}; }
footer { margin-top: 48px; }
${Object.entries(TONES)
  .map(
    ([tone, { ink, fill }]) =>
      `.${tone} { color: ${ink}; } td.${tone} { font-weight: 600; } .callout.${tone} { background: ${fill}; }`,
  )
  .join('\n')}
@media print { body { margin: 0; max-width: none; } }
`;

/** The page holds no script and fetches nothing, and tells the browser to hold it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

function tableHtml(table: Table): string {
  const numeric = numericColumns(table);
  const classes = (column: number, tone?: string): string => {
    const names = [numeric[column] && 'number', tone].filter(Boolean).join(' ');
    return names && ` class="${escaped(names)}"`;
  };
  const head = table.columns.map((title, column) => `<th scope="col"${classes(column)}>${escaped(title)}</th>`);
  const rows = table.rows.map(
    (row) =>
      `<tr>${row.map((cell, column) => `<td${classes(column, cellTone(cell))}>${escaped(cellText(cell))}</td>`).join('')}</tr>`,
  );
  return `<div class="table"><table aria-label="${escaped(table.name)}"><thead><tr>${head.join('')}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table></div>`;
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `<h2>${escaped(block.text)}</h2>`;
    case 'subheading':
      return `<h3>${escaped(block.text)}</h3>`;
    case 'paragraph':
      return `<p>${escaped(block.text)}</p>`;
    case 'note':
      return `<p class="note">${escaped(block.text)}</p>`;
    case 'callout':
      return `<div class="callout ${escaped(block.tone)}"><strong>${escaped(block.title)}</strong><p>${escaped(block.text)}</p></div>`;
    case 'table':
      return tableHtml(block.table);
    case 'figure':
      return `<figure>${svg(block.drawing, block.caption)}<figcaption>${escaped(block.caption)}</figcaption></figure>`;
    case 'signatures':
      return block.roles
        .map(
          (role) => `<div class="signature"><span>${escaped(role)}</span><span>Signature</span><span>Date</span></div>`,
        )
        .join('');
  }
}

export function htmlReport({ title, subtitle, footer, blocks }: Report): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header><p class="kind">Water-quality report</p><h1>${escaped(title)}</h1><p>${escaped(subtitle)}</p></header>
<main>
${blocks.map(blockHtml).join('\n')}
</main>
<footer>${escaped(footer)}</footer>
</body>
</html>
`;
}
