import { farmKeyFor, participantsOf, totalBaseOf } from '../../applications/farm-contracts.ts';
import { applications, type Case } from '../../applications/records.ts';
import { type Farm, farmKeyOf, farms, producersOn } from '../../farms/records.ts';
import { getOrAdd, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Decimal } from '../../kernel/money.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { type Eligibility, eligibility } from '../../producers/records.ts';
import type { Contract } from './contract.ts';
import { SMALL_FARM_ACRES } from './parameters.ts';
import {
  type ArcRow,
  arcTableKey,
  arcTables,
  type PlcRow,
  PROGRAM_ID,
  plcTableKey,
  plcTables,
  type RateTable,
} from './rate-tables.ts';

export interface Facts {
  readonly parameters: Parameters;
  readonly farms: ReadonlyMap<string, Farm>;
  readonly arcTables: ReadonlyMap<string, RateTable<ArcRow>>;
  readonly plcTables: ReadonlyMap<string, RateTable<PlcRow>>;
  /** These two are loaded only for producers on small farms, by producer and year. */
  readonly eligibility: ReadonlyMap<string, Eligibility>;
  readonly baseAcresByFarm: ReadonlyMap<string, ReadonlyMap<string, Decimal>>;
}

export async function loadFacts(view: View, contracts: readonly Case<Contract>[]): Promise<Facts> {
  const parameters = await loadParameters(view);
  const enrolled = await view.getMany(farms, contracts.map(farmKeyFor));
  const onSmallFarms = contracts
    .filter(({ details, year }) =>
      totalBaseOf(details.crops).lte(parameters.find(SMALL_FARM_ACRES, year)?.value ?? 0),
    )
    .flatMap(({ details, year }) => participantsOf(details).map((id) => ({ id, year })));
  return {
    parameters,
    farms: enrolled,
    arcTables: await view.getMany(
      arcTables,
      [...enrolled.values()].map((farm) => arcTableKey(farm.county, farm.year, farm.physicalCounty)),
    ),
    plcTables: await view.getMany(
      plcTables,
      contracts.map(({ county, year }) => plcTableKey(county, year)),
    ),
    eligibility: await view.getMany(
      eligibility,
      onSmallFarms.map(({ id, year }) => keyOf(id, year)),
    ),
    baseAcresByFarm: await loadBaseAcres(view, unique(onSmallFarms.map(({ id }) => id))),
  };
}

/** The base acres of every farm that a producer operates, owns or shares in. A contract's figure wins. */
async function loadBaseAcres(
  view: View,
  producerIds: readonly string[],
): Promise<Map<string, Map<string, Decimal>>> {
  const found = new Map<string, Map<string, Decimal>>();
  const note = (ids: readonly string[], year: number, farmKey: string, acres: Decimal): void => {
    for (const id of ids) getOrAdd(found, keyOf(id, year), () => new Map()).set(farmKey, acres);
  };
  for (const farm of await view.find(farms, 'producer', producerIds)) {
    note(producersOn(farm), farm.year, farmKeyOf(farm), totalBaseOf(farm.bases));
  }
  for (const application of await view.find(applications, 'subject', producerIds)) {
    if (application.programId !== PROGRAM_ID || !application.approved) continue;
    const contract = { ...application, details: application.approved.details as Contract };
    note(
      participantsOf(contract.details),
      contract.year,
      farmKeyFor(contract),
      totalBaseOf(contract.details.crops),
    );
  }
  return found;
}
