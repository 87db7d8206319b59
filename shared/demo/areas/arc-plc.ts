import { approveApplications, recordSignatures } from '../../applications/life-cycle.ts';
import { applicationList } from '../../applications/queries.ts';
import { saveFarms } from '../../farms/save-farm.ts';
import { certifyPayables, seenItemOf, signPayables } from '../../finance/certify-and-sign.ts';
import { payableList } from '../../finance/queries.ts';
import { sum } from '../../kernel/money.ts';
import { saveContracts } from '../../programs/arc-plc/area.ts';
import type { Contract } from '../../programs/arc-plc/contract.ts';
import { importRates, PROGRAM_ID } from '../../programs/arc-plc/rate-tables.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, COUNTIES, DEMO_YEAR } from '../setting.ts';
import { demoIdOf } from '../steps/producers.ts';
import { enact } from '../steps/rules.ts';
import type { DemoFarm } from './arc-plc-farms.ts';
import { FEATURED_FARMS, STAGES, type Stage } from './arc-plc-farms.ts';
import { ratesFor } from './arc-plc-rates.ts';
import { doFieldwork } from './farms.ts';
import { releaseAll } from './finance.ts';

const year = DEMO_YEAR;

function contractOf({ number, crops }: DemoFarm): Contract {
  const withIds = crops.map((crop) => ({
    ...crop,
    shares: crop.shares.map(({ producerId, share }) => ({ producerId: demoIdOf(producerId), share })),
  }));
  return { farmNumber: number, crops: withIds };
}

/** A county's rates, and its farms with their contracts. */
export async function enterFarms(
  demo: DemoCenter,
  county: string,
  everyFarm: readonly DemoFarm[],
): Promise<void> {
  const land = everyFarm.filter((farm) => farm.county === county);
  const farms = land.map(({ number, operatorId, crops, isReported }) => {
    const base = sum(crops.map((crop) => crop.baseAcres));
    const after = {
      physicalCounty: county,
      operatorId: demoIdOf(operatorId),
      ownerIds: [demoIdOf(operatorId)],
      farmlandAcres: base.times('1.25').toFixed(0),
      croplandAcres: base.times('1.1').toFixed(0),
      bases: crops.map(({ crop, baseAcres, plcYield }) => ({ crop, baseAcres, programYield: plcYield })),
      acreageReportedOn: isReported ? `${year}-07-14` : null,
    };
    return { year, number, after };
  });
  await enact(demo, county, importRates, ratesFor(county));
  await demo.run(county, 'clerk', saveFarms, { farms });
  if (county === CLAY) await doFieldwork(demo, ['cal', 'dot'].map(demoIdOf));
  await demo.run(county, 'clerk', saveContracts, {
    applications: land.map((farm) => ({ year, after: contractOf(farm) })),
  });
}

async function bringTo(
  demo: DemoCenter,
  county: string,
  stage: Stage,
  land: readonly DemoFarm[],
): Promise<void> {
  const reaches = (step: Stage): boolean => STAGES.indexOf(stage) >= STAGES.indexOf(step);
  const isOurs = ({ reference }: { reference: string }): boolean =>
    land.some((farm) => reference === `Farm ${farm.number}`);
  const contracts = (await demo.ask(county, applicationList, { year, programId: PROGRAM_ID })).filter(isOurs);
  const decision = { items: contracts.map(({ id, version }) => ({ id, version })), on: demo.today };
  await demo.run(county, 'clerk', recordSignatures, decision);
  if (!reaches('approved')) return;
  await demo.run(county, 'director', approveApplications, decision);
  const items = (await demo.ask(county, payableList, { state: 'submitted' })).filter(isOurs).map(seenItemOf);
  if (reaches('certified')) await demo.run(county, 'clerk', certifyPayables, { items });
  if (!reaches('paid')) return;
  await demo.run(county, 'signer', signPayables, { items });
  await releaseAll(demo, county);
}

/** Takes the contracts that are meant for a stage as far as that, in each county. */
export async function workContracts(
  demo: DemoCenter,
  land: readonly DemoFarm[],
  stage: Stage,
  daysAgo: number,
): Promise<void> {
  demo.today = demo.daysAgo(daysAgo);
  for (const { county } of COUNTIES) {
    const own = land.filter((farm) => farm.county === county && farm.stage === stage);
    await bringTo(demo, county, stage, own);
  }
}

/** A paid contract turns out to have had too many base acres. */
export async function makeAnOverpayment(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(3);
  const corrected = FEATURED_FARMS.filter((farm) => farm.operatorId === 'otto');
  const applications = corrected.map(contractOf).map((before) => ({
    year,
    before,
    after: { ...before, crops: before.crops.map((crop) => ({ ...crop, baseAcres: '290' })) },
  }));
  await demo.run(CLAY, 'clerk', saveContracts, { applications });
  await bringTo(demo, CLAY, 'approved', corrected);
}
