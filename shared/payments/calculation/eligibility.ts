import type { NodeKind } from '../../producers/business-types.ts';
import { keepsShare } from '../../producers/designations.ts';
import {
  AWAITING_NRCS,
  answerTo,
  CHECKS,
  type CheckId,
  isEnoughForAnAdvance,
  MEMBER_ONLY,
  type MemberCheckId,
  RECORD_CHECK_IDS,
  type RecordCheckId,
  valueInForce,
} from '../../producers/eligibility-checks.ts';
import type { Eligibility } from '../../producers/records.ts';
import type { TraceNode } from '../lines.ts';
import type { EligibilityProfile } from '../programs.ts';
import { CODE_OF_CHECK } from '../reasons.ts';
import { designationAt, findingFailures, violatingFarmFailures } from './person-rules.ts';
import type { Facts, Failure, Visit } from './visit.ts';

export interface Screening {
  readonly answers: TraceNode['answers'];
  /** In priority order. The first carries the amount and the rest are listed at $0 (PAY-10). */
  readonly failures: readonly Failure[];
}

/** One who fails loses their own share, and the other members get neither more nor less (9-CM par. 39 E). */
export function screen(facts: Facts, visit: Visit, record: Eligibility, kind: NodeKind): Screening {
  const answers: TraceNode['answers'] = {};
  const failures: Failure[] = [];
  // An entity's owner cannot refuse what is paid to the entity (1-TAP par. 347).
  if (record.refusesPayments && !visit.insideEntity)
    failures.push({ code: 'REFUSED', detail: `The producer refuses all ${record.year} payments.` });
  for (const id of RECORD_CHECK_IDS) {
    if (!reaches(facts, visit, id, kind)) continue;
    const value = valueInForce(record, id);
    answers[id] = value;
    if (answerTo(id, value) !== 'passes' && !isExcused(facts, visit, record, id))
      failures.push(failureOf(id, value));
    if (id === 'conservation') failures.push(...violatingFarmFailures(facts, record));
    if (id === 'activelyEngaged') failures.push(...personFailures(facts, record));
  }
  if (facts.profile.needsPersonDetermination && !visit.insideEntity) {
    const missing: Failure = { code: 'PERSON', detail: 'The person determination (CCC-502) is not on file.' };
    failures.push(...(record.person === null ? [missing] : personFailures(facts, record)));
  }
  failures.push(...findingFailures(facts, visit, record));
  const { parent } = visit;
  if (!parent) return { answers, failures };
  for (const id of memberChecks(facts, parent.kind)) {
    const value = parent.member[id];
    answers[id] = value;
    if (answerTo(id, value) !== 'passes')
      failures.push({ ...failureOf(id, value), parentId: parent.visit.producerId });
  }
  if (facts.terms.regime === 'person' && visit.insideEntity) {
    const { flag, paidId } = designationAt(facts, visit, parent.member);
    answers.permitted = flag;
    if (!keepsShare(flag)) failures.push({ ...failureOf('permitted', flag), parentId: paidId });
  }
  return { answers, failures };
}

/** PAY-11. A pass-through has no income test of its own (7 CFR 1400.106). */
function reaches({ profile }: Facts, visit: Visit, id: RecordCheckId, kind: NodeKind): boolean {
  if (id === 'agi' && kind === 'pass-through') return false;
  return profile.everyone.includes(id) || (!visit.insideEntity && profile.toFirstEntity.includes(id));
}

/** An answer that fails as a rule, but not for this payment. */
function isExcused({ line, profile }: Facts, visit: Visit, record: Eligibility, id: RecordCheckId): boolean {
  const value = valueInForce(record, id);
  if (id === 'activelyEngaged') return value === MEMBER_ONLY && visit.parent !== null;
  return isExcusedBy(profile, record, id) || (Boolean(line?.isAdvance) && isEnoughForAnAdvance(id, value));
}

/** An answer that this program accepts, though others do not (4-CFAP par. 53 B; 5-DAP par. 702 F). */
export function isExcusedBy(profile: EligibilityProfile, record: Eligibility, id: RecordCheckId): boolean {
  const value = valueInForce(record, id);
  if (id !== 'agi') return value === AWAITING_NRCS && Boolean(profile.paysBeforeNrcs);
  return (
    Boolean(profile.farmIncomeWaiver && record.farmIncomeCertifiedOn) &&
    (value === 'Not Met' || value === 'Not Compliant')
  );
}

/** Before 2009 the committee also made a "person" determination, which can fail on its own (2-PL par. 44). */
function personFailures({ terms }: Facts, { person }: Eligibility): Failure[] {
  if (terms.regime !== 'person' || person === null || person === 'Yes') return [];
  return [{ code: 'PERSON', detail: `The person determination is "${person}".` }];
}

/** Substantive change tests members of joint operations; contribution, members of entities (PAY-11). */
function memberChecks({ profile }: Facts, parentKind: NodeKind): MemberCheckId[] {
  if (parentKind === 'pass-through') return profile.substantiveChange ? ['substantiveChange'] : [];
  return profile.contribution ? ['contribution'] : [];
}

function failureOf(id: CheckId, value: string | null): Failure {
  const { form, label } = CHECKS[id];
  const detail =
    answerTo(id, value) === 'not on file' ? `The ${form} is not on file.` : `${label} is "${value}".`;
  return { code: CODE_OF_CHECK[id], detail };
}
