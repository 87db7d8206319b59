import { join } from 'node:path';
import { temporaryFolder } from '../../support/command-line.ts';
import { hasReferenceData, referencePath } from '../../support/reference-data.ts';
import { COLLEAGUE, DIRECTOR } from './fixtures.ts';
import { approveAs } from './review.ts';

const EXTRACT = `program year,county code,crop,practice,benchmark yield,benchmark price,actual yield,national price
2023,20027,Corn,Nonirrigated,138.73,3.98,86.16,4.55
`;

/** FSA's own workbook where it is to be had, and otherwise the one row that matters here. */
function rateTable() {
  if (hasReferenceData) return referencePath('data/arc-co-2023-as-published.xlsx');
  console.log('../shared/data is absent, so a one-row rate table stands in for the workbook.');
  return join(temporaryFolder({ 'rates.csv': EXTRACT }), 'rates.csv');
}

/** 1,000 base acres × 85% × $55.22 = $46,937, less 5.7%. Bo's share is 60% × 50% of it. */
const REDUCED = '$30,983.00';
export const WHOLE = '$44,262.00';

async function setUpPartnership(clerk) {
  await clerk.addProducer({ names: { 'First name': 'Al', 'Last name': 'Pretend' }, taxId: '000-11-0001' });
  await clerk.addProducer({
    names: { 'First name': 'Bo', 'Last name': 'Pretend' },
    taxId: '000-11-0002',
    missing: ['Adjusted gross income'],
  });
  await clerk.addProducer({
    type: 'Corporation',
    names: { 'Business name': 'Pretend Grain Inc.' },
    taxId: '00-0110003',
  });
  await clerk.recordMembers({ 'Pretend, Al': '50', 'Pretend, Bo': '50' });
  await clerk.addProducer({
    type: 'General partnership',
    names: { 'Business name': 'Pretend Partners' },
    taxId: '00-0110004',
  });
  await clerk.recordMembers({ 'Pretend, Al': '40', 'Pretend Grain Inc.': '60' });
}

async function enrollFarm(clerk) {
  await clerk.go('Farms');
  await clerk.press('Add a farm');
  await clerk.choose('Operator', 'Pretend Partners');
  await clerk.press('Add crop', clerk.dialog);
  await clerk.choose('Crop', 'Corn');
  await clerk.type({
    'Farm number': '77',
    'Farmland acres': '1,300',
    'Cropland acres': '1200',
    'Acreage report completed': '7/14/2023',
    'Base acres': '1000',
    'PLC yield': '120',
  });
  await clerk.save();
  await clerk.press('Enroll in ARC/PLC');
  await clerk.choose('Election', 'ARC-CO');
  await clerk.save();
}

/** From an empty office to a signed payment, which it leaves on the screen. */
export async function payAPartnership(clerk) {
  await clerk.openProgram('ARC/PLC', 'Rates');
  await clerk.press('Import a rate table');
  await clerk.page.getByLabel('Rate table', { exact: true }).setInputFiles(rateTable());
  await clerk.press(/^Send \d+ rates? for review$/);
  await approveAs(clerk, COLLEAGUE, DIRECTOR);
  await clerk.follow('See what is in force');
  await clerk.sees('$55.22');
  await clerk.isOn('ARC/PLC rates');
  await clerk.allot('ARC-CO', '500,000');
  await setUpPartnership(clerk);
  await enrollFarm(clerk);
  await clerk.sees(`${REDUCED} of $46,937.00 gross`);
  await clerk.signAndApprove();

  await clerk.follow(REDUCED);
  await clerk.sees('The income certification (CCC-941) is not on file.');
  await clerk.follow('Fix eligibility');
  await clerk.sees('Pretend, Bo', clerk.dialog);
  await clerk.choose('Adjusted gross income', 'Filed CCC-941');
  await clerk.sees(`${REDUCED} → ${WHOLE}`, clerk.dialog);
  await clerk.save();
  await clerk.isOn(`Why ${WHOLE}?`);

  await clerk.press('Open the payment');
  await clerk.press(`Certify 1 payment, ${WHOLE}`);
  await clerk.sees('To sign');
  await clerk.switchTo(COLLEAGUE);
  await clerk.press(`Sign 1 payment, ${WHOLE}`);
  await clerk.sees(`by ${COLLEAGUE}`);
}

export async function seesTheSignedPayment(clerk) {
  await clerk.find('Pretend Partners signed');
  await clerk.isOn(`Payment of ${WHOLE}`);
  await clerk.sees(`by ${COLLEAGUE}`);
  await clerk.sees('Pretend Grain Inc.');
}
