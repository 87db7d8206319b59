import { defineQuery } from '../../kernel/commands/definitions.ts';
import { formatPercent } from '../../kernel/format.ts';
import { attempt } from '../../kernel/refusal.ts';
import { isExcusedBy } from '../../payments/calculation/eligibility.ts';
import { isTestedBy } from '../../payments/calculation/person-rules.ts';
import type { ProgramYear } from '../../payments/programs.ts';
import { loadRules } from '../../payments/rules.ts';
import { isJointOperation } from '../../producers/business-types.ts';
import {
  answerTo,
  isEnoughForAnAdvance,
  NOTHING_ON_FILE,
  OTHER_DETERMINATIONS,
  RECORD_CHECK_IDS,
  type RecordCheckId,
  valueInForce,
} from '../../producers/eligibility-checks.ts';
import { ANSWER_LABELS } from '../../producers/eligibility-rules.ts';
import { flagsByCounty } from '../../producers/land-flags.ts';
import type { Eligibility, Producer } from '../../producers/records.ts';
import { loadPersonYears } from '../../producers/regime.ts';
import { controlCountyOf, loadStanding, type Standing } from '../../producers/standing.ts';
import { loadYearFiles } from '../../producers/year-files.ts';
import { loadAllCountyNames } from './county-files.ts';

interface Test {
  readonly label: string;
  readonly value: string;
  readonly counties: readonly string[];
  readonly final: boolean;
  readonly advance: boolean;
}

interface Subject {
  readonly producer: Producer;
  readonly record: Eligibility;
  readonly standing: Standing;
  readonly program: ProgramYear;
}

function countyThatAnswered({ producer, record, standing }: Subject, id: string): string {
  return record.answeredIn?.[id] ?? record.changed?.county ?? controlCountyOf(producer, standing);
}

function recordTest(subject: Subject, id: RecordCheckId): Test {
  const { record, standing } = subject;
  const value = valueInForce(record, id);
  const final = answerTo(id, value) === 'passes' || isExcusedBy(subject.program.profile, record, id);
  const violating =
    id === 'conservation' ? flagsByCounty(standing).filter(({ conservation }) => conservation === 'N') : [];
  const factor =
    id === 'activelyEngaged' && record.croplandFactor !== '1'
      ? `, on ${formatPercent(record.croplandFactor)}`
      : '';
  return {
    label: ANSWER_LABELS[id],
    value: (value ?? 'Not on file') + factor,
    counties:
      violating.length > 0 ? violating.map(({ county }) => county) : [countyThatAnswered(subject, id)],
    final,
    advance: final || isEnoughForAnAdvance(id, value),
  };
}

function personRuleTests(subject: Subject): Test[] {
  const { record, standing, program, producer } = subject;
  const test = (label: string, value: string, counties: readonly string[], passes: boolean): Test => ({
    label,
    value,
    counties,
    final: passes,
    advance: passes,
  });
  const determined = (id: keyof typeof OTHER_DETERMINATIONS, passing: string): Test[] => {
    const value = record[id];
    return value
      ? [test(OTHER_DETERMINATIONS[id], value, [countyThatAnswered(subject, id)], value === passing)]
      : [];
  };
  const { limitGroup, profile } = program;
  return [
    ...(profile.toFirstEntity.includes('activelyEngaged') || profile.needsPersonDetermination
      ? determined('person', 'Yes')
      : []),
    ...(profile.needsPersonDetermination && !record.person
      ? [test(OTHER_DETERMINATIONS.person, 'Not on file', [controlCountyOf(producer, standing)], false)]
      : []),
    ...(['napIncome', 'disasterIncome'] as const).flatMap((id) =>
      isTestedBy(id, limitGroup) ? determined(id, 'Within the Ceiling') : [],
    ),
    ...(record.uninsuredIn && isTestedBy('cropInsurance', limitGroup)
      ? [test('Crop insurance link', 'Uninsured, no waiver', record.uninsuredIn, false)]
      : []),
    ...(record.convictedIn
      ? [test(ANSWER_LABELS.controlledSubstance, `Violation in ${record.convictedIn}`, [], false)]
      : []),
    ...(record.isSuspended
      ? [test('Permitted entities', 'Suspended', [controlCountyOf(producer, standing)], false)]
      : []),
  ];
}

/** Whether a payee's own record passes a program's tests, and which answer from which county fails (SUB-C6). */
export const paymentTests = defineQuery(
  'subsidiary.paymentTests',
  async (view, { id, year, program: code }: { id: string; year: number; program: string }) => {
    const files = await loadYearFiles(view, year, [id]);
    const rules = await loadRules(view);
    const terms = attempt(() => rules.program(code, year));
    const producer = files.producers.get(id);
    if (!producer || 'refusal' in terms) return null;
    const record = files.eligibility.get(id) ?? { producerId: id, year, ...NOTHING_ON_FILE };
    const subject = { producer, record, standing: await loadStanding(view, id, year), program: terms.result };
    const { toFirstEntity, everyone } = terms.result.profile;
    const applies = (check: RecordCheckId): boolean =>
      [...toFirstEntity, ...everyone].includes(check) &&
      !(check === 'agi' && isJointOperation(producer.businessType));
    const refusal = { label: 'Refuses payments', value: 'Yes', counties: [], final: false, advance: false };
    const tests = [
      ...(record.refusesPayments ? [refusal] : []),
      ...RECORD_CHECK_IDS.filter(applies).map((check) => recordTest(subject, check)),
      ...((await loadPersonYears(view))(year) ? personRuleTests(subject) : []),
    ];
    const countyName = await loadAllCountyNames(view);
    return {
      final: tests.every(({ final }) => final),
      advance: tests.every(({ advance }) => advance),
      tests: tests.map((test) => ({ ...test, counties: test.counties.map(countyName).join(', ') })),
    };
  },
);
