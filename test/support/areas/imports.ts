import { importFile } from '#shared/casework/imports/apply';
import { previewImport } from '#shared/casework/imports/preview';
import { createOffice } from '../office.ts';

/** A small county as its files, in the order they load. */
export const FILES = {
  producers: `id,name,first_name,type,tax_id,zip,birth_date,guardian
J,Muñoz,Junior,individual,001000003,,03/14/2012,A
A,Muñoz,Ana,individual,001000001,01234,07/04/1950,
B,O’Sample,Bo,individual,001000002,67432,,
F,=Formula Farms,,general partnership,001000004,,,
`,
  members: 'year,parent,member,share\n2023,F,B,0.6667\n2023,F,A,0.3333\n',
  eligibility: `year,producer,fraud,conservation,controlled_substance,ad1026,foreign,nap_noncompliance,actively_engaged,agi
2023,A,Compliant,In Compliance,No Violation,Certified,Not Applicable,Compliant,Yes,Compliant
2023,B,Compliant,In Compliance,No Violation,Certified,Not Applicable,Compliant,Yes,
2023,F,Compliant,In Compliance,No Violation,Certified,Not Applicable,Compliant,Yes,Compliant
`,
  combinations: 'year,group,producer\n2023,1,A\n2023,1,B\n',
  farms: `year,farm,operator,owners,physical_county,farmland,cropland,crop,base_acres,plc_yield
2023,101,F,A; B,01001,1300,1234.5,Corn,800.25,150
2023,101,F,A; B,01001,1300,1234.5,Wheat,200,44
2023,102,A,,20027,80,70,,,
`,
  tracts: `year,farm,tract,farmland,cropland,erodible_land,wetland
2023,101,1,1200,1134.5,none,none
2023,101,2,100,100,plan applied,wetland
`,
  acreage: `year,farm,tract,field,crop,acres,producer,share,planted_on,certified_on
2023,101,1,1,Corn,1134.5,F,0.75,05/02/2023,07/14/2023
2023,101,1,1,Corn,1134.5,A,0.25,05/02/2023,07/14/2023
2023,101,2,1,Alfalfa,100,F,1,,07/14/2023
`,
  gross: 'program,year,payee,reference,gross\nTEST,2023,F,R-1,12345\nTEST,2023,A,R-2,500\n',
};

export function preview(desk, kind, content, corrections) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return desk.ask(previewImport, { kind, file: { name: 'file', bytes }, corrections });
}

/** Imports a file that must have no problem, and returns its preview. */
export async function load(desk, kind, content, corrections) {
  const seen = await preview(desk, kind, content, corrections);
  const obstacles = [...seen.problems, ...(seen.matching?.questions ?? [])];
  if (obstacles.length > 0) throw new Error(`${kind}: ${JSON.stringify(obstacles)}`);
  if (seen.steps.length > 0) await desk.run(importFile, { file: 'file', steps: seen.steps });
  return seen;
}

/** Loads the county's files, stopping before the kind named. */
export async function loadCounty(desk, before) {
  await desk.program();
  for (const [kind, content] of Object.entries(FILES)) {
    if (kind === before) break;
    await load(desk, kind, content);
  }
  return desk;
}

export function producersFile(count) {
  const rows = Array.from(
    { length: count },
    (_, place) =>
      `P${place},Sample ${place},individual,${String(1_000_000 + place).padStart(9, '0')},${place} Pretend Road,Sampleton`,
  );
  return ['id,name,type,tax_id,street,city', ...rows].join('\n');
}

export const openCounty = async (before) => loadCounty(await createOffice(), before);
