import { groupBy } from '../kernel/collections.ts';
import type { Work } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { keyOf } from '../kernel/ids.ts';
import { refuse } from '../kernel/refusal.ts';
import { OPERATOR } from '../kernel/staff.ts';
import { isClosed } from './closed-year/checklist.ts';
import { type GrossLine, grossOf, type Line, type LineKey, lineIdOf } from './lines.ts';
import { submitLines } from './process/submit-lines.ts';
import { areTwins, subjectOf } from './twins.ts';

function programYearOf({ county, year, program, payeeId }: LineKey): string {
  return keyOf(county, year, program, payeeId);
}

/** The operator is no county user, and figures any year with `headgate pay`. */
function requireOpenYear(work: Work, { program, year }: LineKey): void {
  if (work.actor.id === OPERATOR.id || !isClosed(work, program, year)) return;
  refuse({
    field: ['year'],
    message: `${year} ${program} is closed, and is paid only when the national office authorizes it.`,
    cure: 'Start a closed-year request.',
    link: { to: 'closed-year-requests' },
  });
}

/** A second line for what is already being paid would pay it twice. `others` are the lines on file that it could repeat. */
export function requireNoTwin(line: GrossLine, others: Iterable<Line>): void {
  // What was paid on a deleted line is still out until its overpayment becomes a debt.
  const twin = [...others].find(
    (other) =>
      (other.approvedOn || other.overpayment) && lineIdOf(other) !== lineIdOf(line) && areTwins(line, other),
  );
  if (!twin) return;
  const name = [twin.reference, twin.commodity].filter(Boolean).join(', ');
  const link = { to: 'line', id: twin.id };
  if (!twin.approvedOn) {
    const message = `${formatMoney(twin.settled)} was paid to this payee as "${name}", and is not yet claimed back.`;
    refuse({
      field: ['reference'],
      message,
      cure: 'Restore that one, or transfer its overpayment first.',
      link,
    });
  }
  refuse({
    field: ['reference'],
    message: twin.source
      ? `${twin.reference} is already paid from an application or request.`
      : `${formatMoney(grossOf(twin))} is already entered for this payee as "${name}".`,
    cure: 'Change that one instead.',
    link: twin.source ?? link,
  });
}

/** Under another reference, only a person can tell whether it is the claim that an application pays. */
function requireSeparate({ isSeparate, year, program }: GrossLine, others: readonly Line[]): void {
  const calculated = others.find(({ source, approvedOn }) => source && approvedOn);
  if (isSeparate || !calculated) return;
  refuse({
    field: ['isSeparate'],
    message: `This payee already has ${year} ${program} from an application or request (${calculated.reference}).`,
    cure: 'If this is another claim, mark it as a separate payment.',
    link: { to: 'line', id: calculated.id },
  });
}

/** Refuses a keyed amount that would go round an authorization or pay a claim twice. `existing` is from `loadLinesOf`. */
export function keyingGuard(work: Work, existing: ReadonlyMap<string, Line>): (line: GrossLine) => void {
  const onFile = groupBy(existing.values(), programYearOf);
  return (line) => {
    requireOpenYear(work, line);
    const others = onFile.size > 0 && onFile.get(programYearOf(line));
    if (!others || existing.get(lineIdOf(line))?.approvedOn) return;
    requireNoTwin(line, others);
    requireSeparate(line, others);
  };
}

/**
 * The other way round: refuses calculated lines that would be paid beside an amount keyed earlier. A keyed line that
 * one of them replaces is no twin, since only the difference is then paid.
 */
export function calculatingGuard(
  existing: ReadonlyMap<string, Line>,
): (calculated: () => readonly LineKey[]) => void {
  const keyed = groupBy(
    [...existing.values()].filter(({ approvedOn, source }) => approvedOn !== null && !source),
    programYearOf,
  );
  return (calculate) => {
    const calculated = keyed.size > 0 ? calculate() : [];
    const replaced = calculated.map(lineIdOf);
    for (const line of calculated) {
      for (const other of keyed.get(programYearOf(line)) ?? []) {
        const isSame = subjectOf(other) === subjectOf(line);
        if (replaced.includes(lineIdOf(other)) || (other.isSeparate && !isSame)) continue;
        refuse({
          message: `${formatMoney(grossOf(other))} is already keyed for ${other.reference}, and would be paid as well.`,
          cure: isSame
            ? 'Delete the keyed amount first.'
            : 'If it is the same claim, delete it. If not, change it and mark it as a separate payment.',
          link: { to: 'line', id: other.id },
        });
      }
    }
  };
}

/** `submitLines` for a program with no applications. A line that is already approved can always be corrected. */
export function submitUnlessKeyed(
  work: Work,
  calculated: readonly GrossLine[],
  existing: ReadonlyMap<string, Line>,
  trigger: string,
): string[] {
  const isNew = (line: GrossLine): boolean => {
    const earlier = existing.get(lineIdOf(line));
    return line.approvedOn !== null && !(earlier?.approvedOn && earlier.source);
  };
  calculatingGuard(existing)(() => calculated.filter(isNew));
  return submitLines(work, calculated, existing, trigger);
}
