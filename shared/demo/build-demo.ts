import type { Catalog } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { asStore, update } from '../kernel/store/draft.ts';
import type { Store } from '../kernel/store/port.ts';
import { showAccounting } from './areas/accounting.ts';
import { enterFarms, makeAnOverpayment, workContracts } from './areas/arc-plc.ts';
import { FEATURED_FARMS, inventFarms } from './areas/arc-plc-farms.ts';
import { enterCfapYields, showCfap } from './areas/cfap.ts';
import { showConservation } from './areas/conservation.ts';
import { announceDairy, showDairy } from './areas/dairy.ts';
import { announceDcp, showDcp } from './areas/dcp.ts';
import { addFenceProgram, outrunTheFunds, showEntered } from './areas/entered.ts';
import { leaveWorkInTheBooks, makeADebt, setUpPaying } from './areas/finance.ts';
import { showHurricane } from './areas/hurricane.ts';
import { announceNap, showNap } from './areas/nap.ts';
import { showPriceSupport } from './areas/price-support.ts';
import { keepSubsidiaryFiles } from './areas/subsidiary.ts';
import { showTap } from './areas/tap.ts';
import { CAST, inventNeighbors } from './cast.ts';
import { DemoCenter } from './demo-center.ts';
import { openOffices } from './offices.ts';
import { seededRandom } from './random.ts';
import { COUNTIES } from './setting.ts';
import { allot } from './steps/payments.ts';
import { addCast } from './steps/producers.ts';

const SEED = 2023;
const ALLOTMENTS = { '2838': '2400000', '2837': '150000', LFP: '20000' };

/** Each of these makes a county work out its applications again, so they come before there are any. */
const FIGURES = [announceDcp, announceNap, enterCfapYields, announceDairy, addFenceProgram];

/** Each adds an area's own cases, and turns the calendar as it needs. */
const AREAS = [
  showDcp,
  showNap,
  showCfap,
  showDairy,
  showTap,
  showHurricane,
  showPriceSupport,
  showConservation,
  showEntered,
  showAccounting,
];

/** Fills an empty center through the product's own commands, over the six weeks that end today. It is whole or absent. */
export function buildDemo(store: Store, catalog: Catalog, today: BusinessDate): Promise<void> {
  return update(store, async (draft) => {
    const demo = new DemoCenter(asStore(draft), catalog, today);
    const random = seededRandom(SEED);
    const neighbors = inventNeighbors(random);
    const land = [...FEATURED_FARMS, ...inventFarms(neighbors, random)];

    demo.today = demo.daysAgo(42);
    await openOffices(demo);
    for (const announce of FIGURES) await announce(demo);
    for (const { county } of COUNTIES) await allot(demo, ALLOTMENTS, county);
    await addCast(demo, [...CAST, ...neighbors], { firstPosition: 0, random });
    for (const { county } of COUNTIES) await enterFarms(demo, county, land);
    await setUpPaying(demo);

    await workContracts(demo, land, 'paid', 35);
    await makeADebt(demo);
    await workContracts(demo, land, 'certified', 9);
    await workContracts(demo, land, 'approved', 4);
    await workContracts(demo, land, 'signed by producers', 4);
    await makeAnOverpayment(demo);
    await outrunTheFunds(demo);
    await leaveWorkInTheBooks(demo);
    await keepSubsidiaryFiles(demo);
    for (const show of AREAS) await show(demo);
  });
}
