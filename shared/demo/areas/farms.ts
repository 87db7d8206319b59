import { certifyAcreage, determineAcreage, saveAcreage } from '../../farms/acreage/save-acreage.ts';
import { drawSpotChecks } from '../../farms/acreage/spot-checks.ts';
import { type FarmFile, farmFile } from '../../farms/queries.ts';
import { proposeReconstitution } from '../../farms/reconstitution/commands.ts';
import { saveFarms } from '../../farms/save-farm.ts';
import { saveTracts } from '../../farms/save-tract.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, sum } from '../../kernel/money.ts';
import { addProducers } from '../../producers/save-producer.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, DEMO_YEAR } from '../setting.ts';

const year = DEMO_YEAR;
const REPORTED_FARMS = ['101', '103', '104', '106', '108', '110'];
const MEASURED_FARM = '106';
const ESTATE_FARM = '111';

async function fileOf(demo: DemoCenter, number: string): Promise<FarmFile> {
  return present(await demo.ask(CLAY, farmFile, { year, number }), 'the demo farm');
}

/** The home place holds the base acres, and a second tract the rest. */
async function reportAcreage(demo: DemoCenter, farmNumber: string): Promise<void> {
  const { farmlandAcres, croplandAcres, bases, operatorId } = await fileOf(demo, farmNumber);
  const cropped = sum(bases.map((base) => base.baseAcres)).toFixed();
  const [home, pasture] = [`${farmNumber}1`, `${farmNumber}2`];
  const rest = (acres: string): string => decimal(acres).minus(cropped).toFixed();
  const tracts = [
    [home, 'Home place', cropped, cropped, 'none', 'none'],
    [pasture, 'Creek bottom', rest(farmlandAcres), rest(croplandAcres), 'plan applied', 'wetland'],
  ] as const;
  await demo.run(CLAY, 'clerk', saveTracts, {
    tracts: tracts.map(([number, description, farmlandAcres, croplandAcres, erodibleLand, wetland]) => ({
      year,
      farmNumber,
      number,
      after: { description, farmlandAcres, croplandAcres, erodibleLand, wetland },
    })),
  });
  const shares = [{ producerId: operatorId, share: '1' }];
  const planted = bases.map(({ crop, baseAcres }, place) => ({
    tractNumber: home,
    field: String(place + 1),
    crop,
    reportedAcres: baseAcres,
    shares,
    ...({ use: 'Grain', plantedOn: `${year}-05-0${place + 2}` } as const),
  }));
  const hay = {
    tractNumber: pasture,
    field: '1',
    crop: 'Alfalfa',
    use: 'Forage',
    reportedAcres: rest(croplandAcres),
    shares,
  } as const;
  await demo.run(CLAY, 'clerk', saveAcreage, {
    reports: [{ year, farmNumber, after: { fields: [...planted, hay] } }],
  });
  await demo.run(CLAY, 'clerk', certifyAcreage, await seenOn(demo, farmNumber, `${year}-07-14`));
}

async function seenOn(demo: DemoCenter, farmNumber: string, on: string) {
  return { year, farmNumber, on, version: (await fileOf(demo, farmNumber)).acreage?.version ?? '' };
}

/** An estate whose land is about to be divided between two heirs. */
async function settleAnEstate(demo: DemoCenter, heirIds: readonly string[]): Promise<void> {
  const estate = {
    businessType: 'estate',
    name: 'Estate of Hiram Longgone',
    taxId: '000099001',
    deathDate: '2019-11-02',
  } as const;
  const { ids } = await demo.run(CLAY, 'clerk', addProducers, { producers: [estate] });
  const after = {
    physicalCounty: CLAY,
    operatorId: ids[0] ?? '',
    farmlandAcres: '320',
    croplandAcres: '300',
    bases: [{ crop: 'Wheat', baseAcres: '250', programYield: '44' }],
  };
  await demo.run(CLAY, 'clerk', saveFarms, { farms: [{ year, number: ESTATE_FARM, after }] });
  const parts = heirIds.map((operatorId, place) => ({
    number: String(112 + place),
    operatorId,
    ownerIds: [operatorId],
    farmlandAcres: '160',
    croplandAcres: place === 0 ? '160' : '140',
  }));
  await demo.run(CLAY, 'clerk', proposeReconstitution, {
    year,
    plan: { kind: 'divide farm', farmNumber: ESTATE_FARM, method: 'cropland', parts },
  });
}

/** Tracts, acreage reports, a spot check that is out of tolerance and a division awaiting the committee. */
export async function doFieldwork(demo: DemoCenter, heirIds: readonly string[]): Promise<void> {
  for (const farmNumber of REPORTED_FARMS) await reportAcreage(demo, farmNumber);
  await demo.run(CLAY, 'clerk', drawSpotChecks, { year, farmNumbers: [MEASURED_FARM] });
  const seen = await seenOn(demo, MEASURED_FARM, `${year}-08-21`);
  await demo.run(CLAY, 'clerk', determineAcreage, { ...seen, acres: { 0: '871.4', 1: '221.6' } });
  await settleAnEstate(demo, heirIds);
}
