import { simplify } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { designationOf } from '../../producers/designations.ts';
import type { Eligibility, Member, Ownership, ShareVersion } from '../../producers/records.ts';
import type { LineKey } from '../lines.ts';
import { loosely } from '../twins.ts';
import type { Facts, Failure, Visit } from './visit.ts';

/** The limit groups whose programs test each flag (2-PL par. 39 C, 51, 52). */
const TESTED_BY = {
  cropInsurance: ['PFC', 'CRP', 'NAP'],
  napIncome: ['NAP'],
  disasterIncome: ['CDP', 'LAP'],
} as const satisfies Record<string, readonly string[]>;

export function isTestedBy(flag: keyof typeof TESTED_BY, group: string | null | undefined): boolean {
  return TESTED_BY[flag].some((tested) => tested === group);
}

/** A line for a farm has the reference "Farm 101", however it was typed. */
function farmNumberOf({ reference }: LineKey): string | undefined {
  return /^farm(\d+)$/.exec(loosely(reference))?.[1];
}

/** A landlord or tenant exemption covers every farm but the one in violation (2-PL par. 48 E). */
export function violatingFarmFailures({ line }: Facts, { violatingFarms }: Eligibility): Failure[] {
  const number = violatingFarms && line && farmNumberOf(line);
  if (!number || !violatingFarms.includes(keyOf(line.county, number))) return [];
  return [
    { code: 'CONSERVATION', detail: `The landlord or tenant exemption does not cover farm ${number}.` },
  ];
}

/** What 2-PL adds to the checks of 2008 and earlier. Each fails only once a county or the center has found it. */
export function findingFailures({ terms, profile }: Facts, visit: Visit, record: Eligibility): Failure[] {
  if (terms.regime !== 'person') return [];
  const tests = (flag: keyof typeof TESTED_BY): boolean =>
    !visit.insideEntity && isTestedBy(flag, terms.limit?.group);
  const failures: Failure[] = [];
  if (record.convictedIn && !visit.insideEntity && profile.toFirstEntity.includes('controlledSubstance')) {
    failures.push({
      code: 'CONTROLLED_SUBSTANCE',
      detail: `The violation of ${record.convictedIn} still bars this year.`,
    });
  }
  if (record.isSuspended) {
    failures.push({
      code: 'ACTIVELY_ENGAGED',
      detail: 'Suspended for selecting too many permitted entities.',
    });
  }
  if (record.uninsuredIn && tests('cropInsurance')) {
    const detail = `There is no crop insurance and no waiver in county ${record.uninsuredIn.join(', ')}.`;
    failures.push({ code: 'FCI', detail });
  }
  if (
    (['napIncome', 'disasterIncome'] as const).some(
      (flag) => record[flag] === 'Over the Ceiling' && tests(flag),
    )
  ) {
    failures.push({ code: 'AGI', detail: "Gross income is over this program's ceiling." });
  }
  return failures;
}

/** The designation for this path into the first entity above it (SUB-31). */
export function designationAt(
  { files }: Facts,
  visit: Visit,
  member: Member,
): { flag: string | null; paidId: string } {
  const path: string[] = [];
  let paid = visit;
  for (; paid.insideEntity && paid.parent; paid = paid.parent.visit) path.unshift(paid.producerId);
  const [entity, parent] = [paid, visit.parent?.visit].map((one) =>
    files.ownerships.get(one?.producerId ?? ''),
  );
  const isOwn = entity?.designations?.some((one) => one.path.join('\n') === path.join('\n'));
  const flag = entity && parent ? designationOf(entity, path, parent, member) : member.permitted;
  return { flag, paidId: (isOwn ? entity : parent)?.parentId ?? '' };
}

/** The farm's version before the crop's, and the crop's before the usual shares. An embedded venture has only those (SUB-38). */
export function sharesFor(
  { terms, line }: Facts,
  visit: Visit,
  { members, versions }: Ownership,
): readonly Member[] {
  if (!versions || !line || visit.parent || terms.regime !== 'person') return members;
  const fits = ({ crop, county, farmNumber }: ShareVersion): boolean =>
    (!crop || [line.commodity, line.program].some((name) => simplify(name) === simplify(crop))) &&
    (!farmNumber || (county === line.county && farmNumber === farmNumberOf(line)));
  const closeness = ({ crop, farmNumber }: ShareVersion): number => (farmNumber ? 2 : 0) + (crop ? 1 : 0);
  const [version] = versions.filter(fits).sort((first, second) => closeness(second) - closeness(first));
  if (!version) return members;
  return members.flatMap((member) => {
    const own = version.shares.find(({ producerId }) => producerId === member.producerId);
    return own ? [{ ...member, share: own.share }] : [];
  });
}
