import { z } from 'zod';
import { findRepeat, getOrAdd } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { step } from '../kernel/explanation.ts';
import { formatMoney } from '../kernel/format.ts';
import { prefixOf } from '../kernel/ids.ts';
import { decimal, type Money, type MoneyUnit, NO_MONEY, placesOf } from '../kernel/money.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import {
  businessDate,
  countyCode,
  listOf,
  money,
  optionalText,
  recordId,
  text,
  year,
} from '../kernel/schemas.ts';
import { WORKING_ROLES } from '../kernel/staff.ts';
import { requireOwnCounty } from '../office/offices.ts';
import { loadLinked } from '../producers/require-linked.ts';
import { keyingGuard } from './keying-guard.ts';
import { type GrossLine, grossOf, type Line, lineIdOf, lines } from './lines.ts';
import { loadLinesOf, queueLines, submitLines, withdrawLines } from './process/submit-lines.ts';
import { loadRules, type Rules } from './rules.ts';

export const grossEntry = z.object({
  program: text,
  year,
  county: countyCode.optional(),
  payeeId: recordId,
  reference: text,
  commodity: optionalText.default(''),
  gross: money,
  /** The committee's approval date; today if left out. */
  approvedOn: businessDate.nullish(),
  isSeparate: z.boolean().optional(),
  /** The gross that the form opened with, null for a new amount. `headgate pay` gives none, and replaces. */
  before: money.nullable().optional(),
});

type GrossEntry = z.output<typeof grossEntry>;

/** PAY-V4. */
export function requireInUnit(code: string, unit: MoneyUnit, amount: Money): void {
  if (decimal(amount).decimalPlaces() > placesOf(unit))
    refuse({ message: `${code} pays whole dollars, and ${formatMoney(amount)} has cents.` });
}

/** Checks a keyed amount against its program. `code` is the program's own code, if there is such a program. */
export function toGrossLine(
  rules: Rules,
  entry: GrossEntry,
  county: string,
  today: BusinessDate,
  code = rules.codeOf(entry.program),
): GrossLine {
  if (!code) refuse({ field: ['program'], message: `There is no program called "${entry.program}".` });
  const { year, payeeId, reference, commodity, gross, isSeparate } = entry;
  const approvedOn = entry.approvedOn ?? today;
  if (approvedOn > today)
    refuse({ field: ['approvedOn'], message: 'The approval date cannot be in the future.' });
  const key = { county, year, program: code, payeeId, reference, commodity };
  const { unit } = rules.termsFor(key, approvedOn);
  atField(['gross'], () => requireInUnit(code, unit, gross));
  const explanation = [step('Gross amount, as entered', gross, 'dollars')];
  const line = { gross, programReductions: [], explanation, approvedOn, source: null, ...key };
  return isSeparate === undefined ? line : { ...line, isSeparate };
}

export const enterGross = defineCommand({
  name: 'payments.enterGross',
  title: 'Enter a gross amount',
  roles: ['clerk'],
  input: z.object({ lines: listOf(grossEntry) }),
  async run(work, { lines: entries }) {
    const rules = await loadRules(work);
    const payeeIds = entries.map((entry) => entry.payeeId);
    const requireLinked = await loadLinked(work, payeeIds);
    const existing = await loadLinesOf(work, payeeIds);
    const guard = keyingGuard(work, existing);
    const codes = new Map<string, string | undefined>();
    const grossLines = entries.map((entry, position) =>
      atField(['lines', position], () => {
        const county = entry.county ?? work.county;
        requireOwnCounty(work, county, ['county']);
        requireLinked(entry.payeeId, ['payeeId']);
        const code = getOrAdd(codes, entry.program, () => rules.codeOf(entry.program));
        const line = toGrossLine(rules, entry, county, work.today, code);
        checkAgainstEarlier(entry, existing.get(lineIdOf(line)));
        guard(line);
        return line;
      }),
    );
    const lineIds = grossLines.map(lineIdOf);
    const repeat = findRepeat(lineIds, (id) => id);
    if (repeat >= 0) {
      const message = 'The same program, year, county, payee and reference are listed twice.';
      refuse({
        field: ['lines', repeat, 'reference'],
        message,
        cure: 'Add the amounts, or change the reference.',
      });
    }
    return { lineIds: submitLines(work, grossLines, existing, 'Gross amount entered') };
  },
});

function checkAgainstEarlier({ before, gross }: GrossEntry, earlier: Line | undefined): void {
  if (earlier) requireEntered(earlier);
  if (before === undefined) return;
  const onFile = earlier?.approvedOn ? grossOf(earlier) : null;
  // 2-MPP par. 180 D.
  if (onFile === null && gross === NO_MONEY)
    refuse({ field: ['gross'], message: 'A new amount must be above zero.' });
  if (onFile === before || (onFile === gross && before !== null)) return;
  refuse({
    field: ['gross'],
    message:
      onFile === null
        ? 'Someone else has deleted this amount.'
        : `${formatMoney(onFile)} is already entered for this payee and reference.`,
    cure: 'Open that line to see it or change it.',
    ...(earlier && { link: { to: 'line', id: earlier.id } }),
  });
}

/** Nobody edits a result (PAY-V6). */
function requireEntered({ source }: Line): void {
  if (!source) return;
  refuse({
    field: ['reference'],
    message: 'This amount is calculated from an application.',
    cure: 'Change the application instead.',
    link: source,
  });
}

async function ownLines(work: Work, lineIds: readonly string[]): Promise<Line[]> {
  const found = [...(await work.getMany(lines, lineIds)).values()];
  for (const line of found) requireOwnCounty(work, line.county, ['lineIds']);
  return found;
}

export const deleteGross = defineCommand({
  name: 'payments.deleteGross',
  title: 'Delete a gross amount',
  roles: ['clerk'],
  input: z.object({ lineIds: listOf(recordId) }),
  async run(work, { lineIds }) {
    const deleted = await ownLines(work, lineIds);
    deleted.forEach(requireEntered);
    withdrawLines(work, deleted, 'Gross amount deleted');
  },
});

export const reprocess = defineCommand({
  name: 'payments.reprocess',
  title: 'Recalculate payments',
  roles: WORKING_ROLES,
  /** With no lines named, every line of the county. */
  input: z.object({ lineIds: listOf(recordId).optional() }),
  async run(work, { lineIds }) {
    const chosen = lineIds
      ? await ownLines(work, lineIds)
      : await work.scan(lines, { prefix: prefixOf(work.county) });
    queueLines(work, chosen, 'Recalculated on request');
    return { count: chosen.length };
  },
});
