import { asProposed, grossLinesOf } from '../../applications/program.ts';
import { type Application, applications } from '../../applications/records.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { NO_MONEY, ZERO } from '../../kernel/money.ts';
import { attempt } from '../../kernel/refusal.ts';
import { type GrossLine, lineIdOf, lines } from '../../payments/lines.ts';
import { loadRules } from '../../payments/rules.ts';
import { loadYearFiles, type YearFiles } from '../../producers/year-files.ts';
import { type Stop, walkLine } from './walk.ts';

export interface Expected {
  readonly line: GrossLine;
  readonly stop: Stop;
  /** Its application, while that is not yet approved. */
  readonly open: Application | undefined;
}

/** Every amount the county expects to pay for a year: approved lines, and open applications as if approved. */
export async function loadExpected(
  view: View,
  year: number,
): Promise<{ expected: Expected[]; files: YearFiles }> {
  const byId = new Map<string, Omit<Expected, 'stop'>>();
  for (const line of await view.scan(lines, { prefix: prefixOf(view.county, year) })) {
    if (line.approvedOn !== null) byId.set(lineIdOf(line), { line, open: undefined });
  }
  const open = (await view.find(applications, 'open', [view.county])).filter((one) => one.year === year);
  const proposed = await grossLinesOf(
    view,
    open.map((application) => asProposed(view, application)),
  );
  open.forEach((application, position) => {
    for (const line of proposed[position] ?? []) byId.set(lineIdOf(line), { line, open: application });
  });

  const owed = [...byId.values()].filter(({ line }) => line.gross !== NO_MONEY);
  const rules = await loadRules(view);
  const files = await loadYearFiles(
    view,
    year,
    owed.map(({ line }) => line.payeeId),
  );
  const expected = owed.flatMap(({ line, open }) => {
    const terms = attempt(() => rules.termsFor(line, line.approvedOn ?? view.today));
    // A line whose program has no terms is on the list of lines that cannot be calculated.
    if ('refusal' in terms) return [];
    const { profile } = rules.program(line.program, year);
    const facts = {
      county: view.county,
      line,
      terms: terms.result,
      profile,
      files,
      usedByOtherLines: () => ZERO,
      earlierNodes: [],
    };
    return [{ line, open, stop: walkLine(facts, line) }];
  });
  return { expected, files };
}
