import { farmKeyFor } from '../../applications/farm-contracts.ts';
import type { Case } from '../../applications/records.ts';
import { type Farm, farms } from '../../farms/records.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { type Loaded, loadTable } from '../../tables/load-table.ts';
import type { Contract } from './contract.ts';
import { cycles, finalPaymentsFrom } from './cycles.ts';
import { priceTable, rateTable, stateYieldTable } from './tables.ts';
import { FIRST_YEAR } from './terms.ts';
import { transitionFarms } from './transition/records.ts';

export interface Facts {
  readonly parameters: Parameters;
  readonly farms: ReadonlyMap<string, Farm>;
  readonly rates: Loaded<typeof rateTable>;
  readonly prices: Loaded<typeof priceTable>;
  readonly stateYields: Loaded<typeof stateYieldTable>;
  isFinal(contract: Case): boolean;
  /** A 2002 direct payment waits for the farm's PFC transition (PAY-33). */
  awaitsTransition(contract: Case<Contract>): boolean;
}

export async function loadFacts(view: View, contracts: readonly Case<Contract>[]): Promise<Facts> {
  const reached = await view.getMany(
    cycles,
    contracts.map(({ county, year }) => keyOf(county, year)),
  );
  const transitions = await view.getMany(
    transitionFarms,
    contracts.filter(({ year }) => year === FIRST_YEAR).map(farmKeyFor),
  );
  return {
    parameters: await loadParameters(view),
    farms: await view.getMany(farms, contracts.map(farmKeyFor)),
    rates: await loadTable(view, rateTable, contracts),
    prices: await loadTable(view, priceTable, contracts),
    stateYields: await loadTable(view, stateYieldTable, contracts),
    isFinal: ({ county, year }) =>
      view.today >= finalPaymentsFrom(year) || reached.get(keyOf(county, year))?.isFinal === true,
    awaitsTransition: (contract) =>
      contract.year === FIRST_YEAR && !transitions.get(farmKeyFor(contract))?.releasedOn,
  };
}
