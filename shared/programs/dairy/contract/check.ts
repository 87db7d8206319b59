import type { Case } from '../../../applications/records.ts';
import { yearOf } from '../../../kernel/dates.ts';
import { formatDate, formatPercent } from '../../../kernel/format.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { coverFor, type DairyFile, historyFor, inForce, keyFor, requireOperation } from '../dairy-file.ts';
import { checkShares } from '../shares.ts';
import { FIRST_DMC_YEAR } from '../terms.ts';
import type { Elected } from './charges.ts';
import { type Contract, sameElection } from './contract.ts';
import { checkElection, firstCoveredMonth } from './coverage.ts';
import type { Facts } from './facts.ts';

/** A lock-in binds through `last`. In the extension years after it, it may be kept or dropped. */
const LOCK_IN_SPANS = [
  { first: 2019, last: 2023, extendedTo: 2025 },
  { first: 2026, last: 2031, extendedTo: 2031 },
] as const;

/** The approved contract whose lock-in a year's election follows, and whether it must. */
export function lockInFor(
  file: DairyFile,
  year: number,
): { contract: Case<Contract>; binds: boolean } | null {
  const span = LOCK_IN_SPANS.find(({ first, extendedTo }) => first <= year && year <= extendedTo);
  const contract =
    span &&
    inForce(file.contracts).find(
      (one) => one.year >= span.first && one.year <= span.last && one.details.isLockedIn,
    );
  return contract && contract.year <= year ? { contract, binds: year <= span.last } : null;
}

/** MPP-V8. */
function checkLockIn({ year, details }: Elected, file: DairyFile): void {
  const lock = lockInFor(file, year);
  if (
    lock &&
    (lock.binds || details.isLockedIn) &&
    !(details.isLockedIn && sameElection(details, lock.contract.details))
  ) {
    const { percentage, level, secondLevel } = lock.contract.details;
    refuse({
      field: [details.isLockedIn ? 'level' : 'isLockedIn'],
      message: `The election was locked in with the ${lock.contract.year} contract, at ${formatPercent(percentage)} and $${level}${secondLevel ? ` with $${secondLevel} for Tier 2` : ''}.`,
      cure: 'If that was a keying error, cancel that contract, change it and reinstate it.',
    });
  }
  const span = LOCK_IN_SPANS.find(({ first, extendedTo }) => first <= year && year <= extendedTo);
  if (!details.isLockedIn || !span) return;
  const atOdds = inForce(file.contracts).find(
    (other) =>
      other.year !== year &&
      other.year >= span.first &&
      other.year <= span.last &&
      !(other.details.isLockedIn && sameElection(other.details, details)),
  );
  if (atOdds) {
    const message = `A lock-in covers ${span.first} to ${span.last}, and the ${atOdds.year} contract is not locked in on this election.`;
    refuse({ field: ['isLockedIn'], message, link: { to: 'application', id: atOdds.id } });
  }
}

/** A part year is allowed only when a dairy has just started (MPP-07). */
function checkFirstMonth({ year, details }: Elected, file: DairyFile, parameters: Parameters): void {
  const { startedOn } = requireOperation(file);
  const method = historyFor(file, year, parameters)?.details.method;
  const isNew = method === 'extrapolated' || method === 'herd' || yearOf(startedOn) === year;
  const isFirst = !inForce(file.contracts).some((other) => other.year < year);
  if (details.firstMonth !== '1' && !(isNew && isFirst))
    refuse({ field: ['firstMonth'], message: "Only a new dairy's first contract begins after January." });
  if (
    `${year}-${String(firstCoveredMonth(details, year, parameters)).padStart(2, '0')}` < startedOn.slice(0, 7)
  )
    refuse({
      field: ['firstMonth'],
      message: `The dairy began on ${formatDate(startedOn)}, and has no cover before that.`,
    });
}

/** All that can be checked without the shares, so the form's live premium checks it too. */
export function checkCover(contract: Elected, file: DairyFile, parameters: Parameters): void {
  const { year, details } = contract;
  const { dissolvedOn } = requireOperation(file);
  if (dissolvedOn !== null && yearOf(dissolvedOn) < year)
    refuse({ field: ['tractNumber'], message: `This dairy was dissolved on ${formatDate(dissolvedOn)}.` });
  checkElection(details, year, parameters);
  coverFor(file, year, details, parameters);
  checkFirstMonth(contract, file, parameters);
  checkLockIn(contract, file);
}

export function checkContract(contract: Case<Contract>, facts: Facts): void {
  checkShares(contract.details.shares);
  checkCover(contract, facts.fileOf(keyFor(contract)), facts.parameters);
  // MPP-V10.
  if (contract.details.hasGrossMarginInsurance && contract.year < FIRST_DMC_YEAR) {
    const message = 'A dairy with Livestock Gross Margin insurance cannot also be in MPP-Dairy.';
    refuse({ field: ['hasGrossMarginInsurance'], message });
  }
}
