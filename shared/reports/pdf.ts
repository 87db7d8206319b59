import { jsPDF } from 'jspdf';
import { autoTable, type CellDef, type UserOptions } from 'jspdf-autotable';
import { formatDate } from '../kernel/format.ts';
import {
  CELL_PADDING_POINTS,
  fitColumns,
  fitsInUsualType,
  type Need,
  needsOf,
  USUAL_TYPE_POINTS,
} from './column-widths.ts';
import {
  flatten,
  formatCell,
  type Grid,
  isNumeric,
  type PlacedText,
  type Printout,
  type Section,
  totalsOf,
} from './grid.ts';

/** TrueType files in base 64. The built-in PDF fonts would garble names outside Western Europe. */
export interface PdfFonts {
  readonly regular: string;
  readonly bold: string;
}

const FONT = 'Text';
const MARGIN_POINTS = 40;
const BODY_TOP_POINTS = 92;
const MOST_COLUMNS_UPRIGHT = 6;
/** With less than this left of the page, a title or a table's headings would stand alone at its foot. */
const LEAST_ROOM_UNDER_TITLE_POINTS = 110;
const INK: [number, number, number] = [28, 37, 42];
const FAINT_INK: [number, number, number] = [90, 101, 108];
const RULE: [number, number, number] = [205, 212, 216];

export function toPdf(printout: Printout, fonts: PdfFonts): Uint8Array {
  const pdf = new jsPDF({ unit: 'pt', format: 'letter', compress: true });
  pdf.addFileToVFS('regular.ttf', fonts.regular).addFont('regular.ttf', FONT, 'normal');
  pdf.addFileToVFS('bold.ttf', fonts.bold).addFont('bold.ttf', FONT, 'bold');
  pdf.setProperties({ title: printout.title });
  if (printout.placed) drawPlaced(pdf, printout.placed);
  else drawSections(pdf, printout);
  return new Uint8Array(pdf.output('arraybuffer'));
}

function bodyWidthOf(pdf: jsPDF): number {
  return pdf.internal.pageSize.getWidth() - 2 * MARGIN_POINTS;
}

function drawPlaced(pdf: jsPDF, pages: readonly (readonly PlacedText[])[]): void {
  pages.forEach((page, position) => {
    if (position > 0) pdf.addPage();
    for (const { text, x, y, size = 10, bold, align } of page) {
      pdf
        .setFont(FONT, bold ? 'bold' : 'normal')
        .setFontSize(size)
        .text(text, x, y, { align });
    }
  });
}

function drawSections(pdf: jsPDF, printout: Printout): void {
  // Headings and totals are bold, which is the wider face.
  pdf.setFont(FONT, 'bold');
  const needs = printout.sections.map(({ grid }) =>
    grid ? needsOf(grid, (text) => pdf.getStringUnitWidth(text)) : [],
  );
  if (needs.some((own) => own.length > MOST_COLUMNS_UPRIGHT || !fitsInUsualType(own, bodyWidthOf(pdf))))
    pdf.addPage('letter', 'landscape').deletePage(1);

  let top = BODY_TOP_POINTS;
  let firstPage = 1;
  for (const [position, section] of printout.sections.entries()) {
    if (section.startsPage && top > BODY_TOP_POINTS) {
      drawPageHeadings(pdf, printout, firstPage);
      firstPage = pdf.addPage().getNumberOfPages();
      top = BODY_TOP_POINTS;
    }
    if (
      (section.title || section.grid) &&
      top > pdf.internal.pageSize.getHeight() - LEAST_ROOM_UNDER_TITLE_POINTS
    ) {
      pdf.addPage();
      top = BODY_TOP_POINTS;
    }
    top = drawSection(pdf, section, needs[position] ?? [], top);
  }
  drawPageHeadings(pdf, printout, firstPage);
}

function drawPageHeadings(pdf: jsPDF, printout: Printout, firstPage: number): void {
  const count = pdf.getNumberOfPages() - firstPage + 1;
  for (let page = 1; page <= count; page += 1)
    drawPageHeading(pdf.setPage(firstPage + page - 1), printout, `Page ${page} of ${count}`);
}

/** County, State, year, program, title, date and page, on every page (9-CM par. 63). */
function drawPageHeading(pdf: jsPDF, { title, office, subtitle, date }: Printout, page: string): void {
  const right = pdf.internal.pageSize.getWidth() - MARGIN_POINTS;
  pdf
    .setFont(FONT, 'bold')
    .setFontSize(14)
    .setTextColor(...INK)
    .text(title, MARGIN_POINTS, 46);
  pdf
    .setFont(FONT, 'normal')
    .setFontSize(9)
    .setTextColor(...FAINT_INK);
  pdf.text(office, MARGIN_POINTS, 61).text(subtitle, MARGIN_POINTS, 73);
  pdf.text(formatDate(date), right, 61, { align: 'right' });
  pdf.text(page, right, 73, { align: 'right' });
  pdf
    .setDrawColor(...INK)
    .setLineWidth(0.8)
    .line(MARGIN_POINTS, 80, right, 80);
}

/** Draws from `top` down, and returns where the next section starts. */
function drawSection(
  pdf: jsPDF,
  { title, text, facts, grid, note }: Section,
  needs: readonly Need[],
  top: number,
): number {
  const blocks: (UserOptions | undefined)[] = [
    title === undefined ? undefined : { body: [[title]], bodyStyles: { fontStyle: 'bold', fontSize: 10.5 } },
    text === undefined
      ? undefined
      : {
          body: text.split('\n\n').map((paragraph) => [paragraph]),
          bodyStyles: { fontSize: 10, cellPadding: { left: 3, bottom: 8 } },
        },
    facts && {
      body: facts.map((fact) => [...fact]),
      columnStyles: { 0: { cellWidth: 130, textColor: FAINT_INK } },
    },
    grid && tableOf(grid, fitColumns(needs, bodyWidthOf(pdf))),
    note === undefined ? undefined : { body: [[note]], bodyStyles: { textColor: FAINT_INK } },
  ];
  return blocks.reduce((startY, block) => (block ? drawBlock(pdf, block, startY) + 4 : startY), top) + 8;
}

function drawBlock(pdf: jsPDF, block: UserOptions, startY: number): number {
  let bottom = startY;
  autoTable(pdf, {
    theme: 'plain',
    startY,
    margin: { top: BODY_TOP_POINTS, bottom: MARGIN_POINTS, left: MARGIN_POINTS, right: MARGIN_POINTS },
    rowPageBreak: 'avoid',
    didDrawPage: ({ cursor }) => {
      bottom = cursor?.y ?? bottom;
    },
    ...block,
    styles: {
      font: FONT,
      fontSize: USUAL_TYPE_POINTS,
      cellPadding: CELL_PADDING_POINTS,
      textColor: INK,
      lineColor: RULE,
      ...block.styles,
    },
  });
  return bottom;
}

function tableOf(grid: Grid, { fontSize, widths, indents }: ReturnType<typeof fitColumns>): UserOptions {
  const { headings } = grid;
  const placing = headings.map(({ kind }, position): CellDef['styles'] => ({
    halign: isNumeric(kind) ? 'right' : 'left',
    cellPadding: {
      vertical: CELL_PADDING_POINTS,
      right: CELL_PADDING_POINTS,
      left: CELL_PADDING_POINTS + (indents[position] ?? 0),
    },
  }));
  const cellsOf = (values: readonly string[], styles: CellDef['styles'] = {}): CellDef[] =>
    headings.map(({ kind }, position) => ({
      content: formatCell(kind, values[position] ?? ''),
      styles: { ...styles, ...placing[position] },
    }));
  const body = flatten(grid.rows).map(({ row, isDetail }) =>
    cellsOf(row.cells, isDetail ? { textColor: FAINT_INK } : { lineWidth: { top: 0.4 } }),
  );
  const totals = body.length > 0 && totalsOf(grid);
  return {
    head: [headings.map(({ label }, position) => ({ content: label, styles: placing[position] }))],
    body: body.length > 0 ? body : [[{ content: 'Nothing to report.', colSpan: headings.length }]],
    foot: totals
      ? [
          cellsOf(totals).map((cell, position) =>
            position === 0 && !cell.content ? { content: 'Total' } : cell,
          ),
        ]
      : [],
    styles: { fontSize },
    columnStyles: Object.fromEntries(widths.map((cellWidth, position) => [position, { cellWidth }])),
    showFoot: 'lastPage',
    headStyles: { fontStyle: 'bold', fillColor: [238, 242, 243], valign: 'bottom' },
    footStyles: { fontStyle: 'bold', lineWidth: { top: 0.8 }, lineColor: INK },
  };
}
