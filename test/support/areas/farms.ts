import { certifyAcreage, determineAcreage, saveAcreage } from '#shared/farms/acreage/save-acreage';
import { farmFile } from '#shared/farms/queries';
import { saveTracts } from '#shared/farms/save-tract';
import { importRates } from '#shared/programs/arc-plc/rate-tables';

export function fileOf(desk, number, year = desk.year) {
  return desk.ask(farmFile, { year, number });
}

/** `{ 1: '100', 2: { croplandAcres: '50', wetland: 'planted' } }`: each is all cropland unless it says more. */
export function addTracts(desk, farmNumber, tracts) {
  const entries = Object.entries(tracts).map(([number, given]) => {
    const after = typeof given === 'string' ? { croplandAcres: given } : given;
    return { year: desk.year, farmNumber, number, after: { farmlandAcres: after.croplandAcres, ...after } };
  });
  return desk.run(saveTracts, { tracts: entries });
}

export function field(tractNumber, name, crop, reportedAcres, producerId = 'A') {
  return { tractNumber, field: name, crop, reportedAcres, shares: [{ producerId, share: '1' }] };
}

/** The input that replaces a farm's report with these fields. */
export async function revision(desk, farmNumber, fields) {
  const onFile = (await fileOf(desk, farmNumber)).acreage?.report.fields ?? [];
  const before = { fields: onFile.map(({ determinedAcres: _measured, ...reported }) => reported) };
  return { reports: [{ year: desk.year, farmNumber, before, after: { fields } }] };
}

export async function seen(desk, farmNumber) {
  const { version } = (await fileOf(desk, farmNumber)).acreage;
  return { year: desk.year, farmNumber, version, on: `${desk.year}-07-10` };
}

export async function reportAndCertify(desk, farmNumber, fields) {
  await desk.run(saveAcreage, await revision(desk, farmNumber, fields));
  await desk.run(certifyAcreage, await seen(desk, farmNumber));
}

export async function measure(desk, farmNumber, acres) {
  await desk.run(determineAcreage, { ...(await seen(desk, farmNumber)), acres });
}

/** ARC-CO corn pays $60 an acre on 85% of base, so $51 a base acre. */
export function publishCornRate(desk) {
  const corn = { year: desk.year, crop: 'Corn', rateCounty: desk.county, subCounty: '', practice: 'All' };
  const figures = { benchmarkYield: '150', actualYield: '100', benchmarkPrice: '4', nationalPrice: '4' };
  return desk.run(importRates, { source: 'A table', arc: [{ ...corn, ...figures }], plc: [] });
}

/** Every word and figure of a printout. */
export function wordsOf(printout) {
  return JSON.stringify(printout);
}
