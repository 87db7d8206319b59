import { keysOf, sameValue } from '../kernel/collections.ts';
import type { Work } from '../kernel/commands/definitions.ts';
import { decimal } from '../kernel/money.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { isExemptFromIncomeTest } from './business-types.ts';
import {
  answerTo,
  CHECKS,
  OTHER_DETERMINATIONS,
  RECORD_CHECK_IDS,
  valueInForce,
} from './eligibility-checks.ts';
import { logChange } from './file-changes.ts';
import { CONSERVATION_VALUES, conservationOf } from './land-flags.ts';
import { requireControl } from './ownership-rules.ts';
import type { Eligibility, Producer } from './records.ts';
import { isMulticounty, type Standing } from './standing.ts';

export interface EligibilityEdit {
  readonly producer: Producer;
  readonly standing: Standing;
  readonly before: Eligibility;
  readonly after: Eligibility;
}

/** Every answer on the record that a county records, with its label. */
export const ANSWER_LABELS = {
  ...(Object.fromEntries(RECORD_CHECK_IDS.map((id) => [id, CHECKS[id].label])) as Record<
    (typeof RECORD_CHECK_IDS)[number],
    string
  >),
  ...OTHER_DETERMINATIONS,
} as const;

/** What holds in every year: income is the control county's to record, and a violation follows the tracts. */
export function checkEligibility(
  work: Work,
  { producer, standing, before, after }: EligibilityEdit,
): Eligibility {
  // SUB-V5.
  if (isMulticounty(standing) && (before.agi !== after.agi || before.agiIrsResult !== after.agiIrsResult)) {
    atField(['agi'], () => requireControl(work, producer, standing, 'the adjusted gross income'));
  }
  const derived = conservationOf(standing);
  if (derived === null || before.conservation === after.conservation) return after;
  if (after.conservation === null) return { ...after, conservation: CONSERVATION_VALUES[derived] };
  // SUB-V2.
  if (derived === 'N' && answerTo('conservation', after.conservation) === 'passes') {
    refuse({
      field: ['conservation'],
      message: "A tract or a county's finding is in violation.",
      cure: 'Correct the tract, or record how the appeal ended under Land findings.',
    });
  }
  return after;
}

/** SUB-V4 and V5, for 2008 and earlier. */
export function checkUnderPersonRules({ producer, after }: EligibilityEdit): void {
  const factor = decimal(after.croplandFactor);
  if (after.activelyEngaged === 'Partly' && (factor.isZero() || factor.eq(1))) {
    refuse({
      field: ['croplandFactor'],
      message: 'For a producer who is partly engaged, use more than 0% and less than 100%.',
    });
  }
  if (
    isExemptFromIncomeTest(producer.businessType) &&
    answerTo('agi', valueInForce(after, 'agi')) === 'fails'
  ) {
    refuse({ field: ['agi'], message: 'This business type is exempt from the income test.' });
  }
}

/** Notes who changed the record and, where counties share it, which of them gave each answer. */
export function stamped(
  work: Work,
  { producer, before, after }: EligibilityEdit,
  isNew: boolean,
): Eligibility {
  if (!isNew && sameValue(before, after)) return after;
  const changed = { county: work.county, by: work.actor.name, on: work.today };
  const { id: producerId, counties } = producer;
  if (counties.length === 1) return { ...after, changed };
  const answered = keysOf(ANSWER_LABELS).filter((id) => (before[id] ?? null) !== (after[id] ?? null));
  const describe = (record: Eligibility): string =>
    answered.map((id) => `${ANSWER_LABELS[id]}: ${record[id] ?? 'not on file'}`).join('; ');
  if (!isNew)
    logChange(work, {
      producerId,
      year: after.year,
      counties,
      file: 'Eligibility',
      before: describe(before),
      after: describe(after),
    });
  const answeredIn = { ...before.answeredIn, ...Object.fromEntries(answered.map((id) => [id, work.county])) };
  return { ...after, changed, answeredIn };
}
