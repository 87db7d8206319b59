import { everythingIn, runReport } from '#shared/reports/report';

/** A report's first table, of everything in the desk's year but for `filter`. */
export async function reportGrid(desk, id, filter = {}) {
  const { sections } = await desk.ask(runReport, { id, filter: { ...everythingIn(desk.year), ...filter } });
  return sections[0].grid;
}

export const reportRows = async (...report) => (await reportGrid(...report)).rows.map(({ cells }) => cells);

/** Each row as `a|b|c`. */
export const reportLines = async (...report) => (await reportRows(...report)).map((cells) => cells.join('|'));

/** The named columns of each row as `a|b|c`, with detail rows marked `- `. */
export function columnsIn({ headings, rows }, labels) {
  const places = labels.map((label) => headings.findIndex((heading) => heading.label === label));
  const pick = ({ cells }) => places.map((place) => cells[place]).join('|');
  return rows.flatMap((row) => [pick(row), ...(row.beneath ?? []).map((detail) => `- ${pick(detail)}`)]);
}
