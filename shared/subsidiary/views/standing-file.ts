import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { decimal, NO_MONEY, notBelowZero, toMoney } from '../../kernel/money.ts';
import { loadParameters } from '../../kernel/parameters.ts';
import { pathsInto } from '../../producers/designations.ts';
import { countEntities, type Holding, MOST_ENTITIES } from '../../producers/entity-count.ts';
import { flagsByCounty } from '../../producers/land-flags.ts';
import { eligibility, type Producer } from '../../producers/records.ts';
import { loadPersonYears } from '../../producers/regime.ts';
import {
  activeCounties,
  controlCountyOf,
  type Interest,
  loadStandings,
  type Standing,
} from '../../producers/standing.ts';
import { oldestOpenYear } from '../../producers/year-lock.ts';
import { amountsOf, countiesOpenTo } from '../allocation/allocate.ts';
import { divideEqually, unallocated } from '../allocation/divide.ts';
import { loadLimitFields, loadPaid } from '../allocation/limits.ts';
import { loadLimitation } from '../allocation/span.ts';
import { limitationReviews } from '../review-register.ts';
import { type CountyFiles, loadAllCountyNames, loadCountyFiles } from './county-files.ts';
import { designationText, intermediariesOf, isForfeited, paymentSharesOf } from './shares.ts';

const YEARS_SHOWN = 5;

function statusText(standing: Standing, isCombined: boolean): string {
  const { length } = activeCounties(standing);
  return [length > 0 ? 'Active' : 'Not active', length > 1 && 'multicounty', isCombined && 'combined']
    .filter(Boolean)
    .join(', ');
}

function countyRows({ nameOf, countyName, standingOf }: CountyFiles, producer: Producer) {
  const standing = standingOf(producer.id);
  const describe = ({ kind, through }: Interest): string =>
    ({ farm: `Farm ${through}`, member: `Member of ${nameOf(through)}`, recorded: 'Recorded by hand' })[kind];
  return activeCounties(standing).map((county) => {
    const interests = standing.interests.filter((interest) => interest.county === county);
    return {
      county,
      name: countyName(county),
      isControl: county === controlCountyOf(producer, standing),
      isRecorded: interests.some(({ kind }) => kind === 'recorded'),
      through: interests.map(describe).join('; '),
    };
  });
}

/** The control county sees every county's part, and any other county its own (SUB-25). */
async function limitationOf(view: View, id: string, year: number) {
  const countyName = await loadAllCountyNames(view);
  const limitation = await loadLimitation(view, id, year);
  const { span, set, controlCounty } = limitation;
  const fields = await loadLimitFields(view, year);
  const paidOf = await loadPaid(view, year, span.producerIds, fields);
  const isControl = controlCounty === view.county;
  const counties = countiesOpenTo(limitation);
  const limits = fields.map((field) => {
    const { group, limit } = field;
    const allocation = set?.allocations[group];
    const paid = paidOf(span.producerIds, group);
    const parts = Object.entries(allocation ?? {})
      .filter(([county]) => isControl || county === view.county)
      .map(([county, amount]) => {
        const used = paid.get(county) ?? NO_MONEY;
        return {
          county: countyName(county),
          amount,
          used: toMoney(used),
          left: toMoney(notBelowZero(decimal(amount).minus(used))),
        };
      });
    const equal = divideEqually(field, counties, controlCounty);
    return {
      group,
      limit,
      parts,
      isDivided: allocation !== undefined,
      isUsed: paid.size > 0,
      unallocated: allocation && isControl ? toMoney(unallocated(field, allocation, paid)) : null,
      amounts: amountsOf(limitation, group),
      equalParts: counties.map((county) => ({ county, amount: equal[county] ?? NO_MONEY })),
    };
  });
  return {
    controlCounty,
    isControl,
    counties,
    limits,
    account: span.account,
    isInForce: set !== undefined,
    isUnconfirmed: set?.isUnconfirmed === true,
  };
}

export function holdingRow({ files, nameOf }: CountyFiles, holding: Holding) {
  const { paid, path, ownerId, flag } = holding;
  const share = holding.share.toFixed();
  return {
    parentId: paid.parentId,
    ownerId,
    path,
    flag,
    share,
    business: nameOf(paid.parentId),
    businessType: paid.businessType,
    owner: nameOf(ownerId),
    through: intermediariesOf(holding, nameOf),
    designation: designationText(files, holding),
    permittedShare: paid.earnsNothing || isForfeited(files, holding) ? '0' : share,
  };
}

export type HoldingRow = ReturnType<typeof holdingRow>;

async function recentYears(view: View, producerId: string, year: number) {
  const years = Array.from({ length: YEARS_SHOWN }, (_, back) => year - back);
  const records = await view.getMany(
    eligibility,
    years.map((one) => keyOf(producerId, one)),
  );
  const standingOf = await loadStandings(
    view,
    years.map((one) => ({ producerId, year: one })),
  );
  return years.map((one) => ({
    year: one,
    record: records.get(keyOf(producerId, one)) ?? null,
    status: statusText(standingOf(producerId, one), false),
  }));
}

/** All that the subsidiary files say of one producer in one year. */
export const standingFile = defineQuery(
  'subsidiary.file',
  async (view, { id, year }: { id: string; year: number }) => {
    const [county, limitation, years, review] = await Promise.all([
      loadCountyFiles(view, year, [id]),
      limitationOf(view, id, year),
      recentYears(view, id, year),
      view.get(limitationReviews, keyOf(view.county, year, id)),
    ]);
    const { files, holdings, countyName } = county;
    const producer = files.producers.get(id);
    if (!producer) return null;
    const standing = county.standingOf(id);
    const holder = files.holders.of(id);
    const counted = countEntities(holdings, holder);
    const paid = files.ownerships.get(id);
    return {
      status: statusText(standing, limitation.account !== null),
      isUnderPersonRules: (await loadPersonYears(view))(year),
      isLocked: year < ((await oldestOpenYear(view)) ?? year),
      controlCounty: controlCountyOf(producer, standing),
      counties: countyRows(county, producer),
      flags: flagsByCounty(standing).map((flags) => ({ ...flags, name: countyName(flags.county) })),
      limitation,
      entities: {
        farms: counted.farms,
        count: counted.count,
        centerCount: standing.entityCount ?? null,
        most: Number((await loadParameters(view)).require(MOST_ENTITIES, year).value),
        isSuspended: files.eligibility.get(id)?.isSuspended === true,
      },
      memberships: holder.producerIds.flatMap(holdings.of).map((holding) => holdingRow(county, holding)),
      owners: paid
        ? pathsInto(files.ownerships, paid).map((path) => holdingRow(county, { ...path, paid }))
        : [],
      shares: paid ? paymentSharesOf(files, paid) : null,
      versions: (paid?.versions ?? []).flatMap(({ crop, farmNumber, shares }) =>
        shares.map(({ producerId, share }) => ({
          crop,
          farmNumber,
          share,
          member: county.nameOf(producerId),
        })),
      ),
      review: review ?? null,
      years,
    };
  },
);

export type StandingFile = NonNullable<Awaited<ReturnType<typeof standingFile.run>>>;
