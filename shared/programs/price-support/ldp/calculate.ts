import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney, formatNumber, formatPercent } from '../../../kernel/format.ts';
import {
  type Decimal,
  type DecimalText,
  decimal,
  notBelowZero,
  toMoney,
  totalOf,
} from '../../../kernel/money.ts';
import { atField, type FieldPath, refuse } from '../../../kernel/refusal.ts';
import { needed } from '../arithmetic/bins.ts';
import { premiumAndDiscount, qualityOf } from '../arithmetic/grading.ts';
import { cents, round } from '../arithmetic/rounding.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import type { Commodity } from '../commodities.ts';
import { quantityOfBin, withSeals } from '../making/quantity.ts';
import { quantityIn } from '../model/position.ts';
import { findReceipts } from '../model/receipt-use.ts';
import { FIGURES } from '../parameters.ts';
import { receiptKeyOf } from '../tables/warehouses.ts';
import type { Figured, LdpLot, LdpRequest } from './records.ts';

const GRAZED: readonly Commodity[] = ['Wheat', 'Barley', 'Oats'];

function fault(field: FieldPath, message: string): never {
  return refuse({ field, message });
}

/** PS-37, at the rate and value of the county where the crop is stored. */
function rateOn(
  sheet: Sheet,
  request: LdpRequest,
  on: BusinessDate,
  keyedValue: DecimalText | null,
): Decimal {
  const warehouse =
    request.type === 'receipt' ? sheet.findWarehouse(request.warehouse, request, on) : undefined;
  const county = request.storedIn ?? warehouse?.inCounty ?? null;
  const loanRate = sheet.loanRate(request, county, request.loanRate);
  const value = sheet.value(request, county, on, keyedValue);
  const rate = sheet.show(
    `LDP rate on ${formatDate(on)}`,
    notBelowZero(loanRate.minus(value)),
    'dollars',
    `${formatMoney(loanRate)} − ${formatMoney(value)}`,
  );
  sheet.requireWithinHighest(request, county, rate);
  return rate;
}

function lotAt(sheet: Sheet, name: string, quantity: Decimal, rate: Decimal): LdpLot {
  const amount = sheet.show(
    `${name}: amount`,
    cents(quantity, rate),
    'dollars',
    `${formatNumber(quantity)} × ${formatMoney(rate)}`,
  );
  return { name, quantity: quantity.toFixed(), rate: rate.toFixed(), amount: toMoney(amount) };
}

/** The committee may take scale weights in place of a measurement (12-PS par. 1911 C). */
function binQuantity(
  sheet: Sheet,
  request: LdpRequest,
  bin: LdpRequest['bins'][number],
  name: string,
): Decimal {
  const isMeasured = request.type === 'measured';
  const quantity = quantityOfBin(sheet, { ...request, isMeasured }, bin, name);
  if (!isMeasured || bin.scaleWeight === null) return cents(quantity, request.percentage);
  const most = sheet.figure(FIGURES.scaleWeight);
  // PS-V19.
  if (quantity.times(most).lt(bin.scaleWeight))
    fault(
      ['scaleWeight'],
      `This is more than ${formatPercent(most)} of the ${formatNumber(quantity)} measured.`,
    );
  return sheet.show(`${name}: by scale weights`, bin.scaleWeight, 'number');
}

/** PS-V20. Each delivery takes its own day's value. */
function deliveredLots(sheet: Sheet, request: LdpRequest): LdpLot[] {
  const agreedOn = request.agreedOn ?? fault(['agreedOn'], 'Enter the date that CCC-709 was approved.');
  const certifiedOn = request.certifiedOn ?? fault(['certifiedOn'], 'Enter the date of certification.');
  return request.loads.map(({ ticket, deliveredOn, quantity, value }, place) => {
    if (!deliveredOn || deliveredOn < agreedOn || deliveredOn > certifiedOn) {
      fault(
        ['loads', place, 'deliveredOn'],
        'A delivery must fall between the approval of CCC-709 and the certification.',
      );
    }
    return lotAt(
      sheet,
      `Delivery ${ticket || place + 1}`,
      decimal(quantity),
      rateOn(sheet, request, deliveredOn, value),
    );
  });
}

/** PS-39. */
function grazedQuantity(sheet: Sheet, request: LdpRequest): Decimal {
  if (!GRAZED.includes(request.commodity))
    fault(['commodity'], 'Graze-out is for wheat, barley, oats and triticale.');
  if (request.isTriticale && request.commodity !== 'Wheat')
    fault(['commodity'], 'For triticale, choose the county’s main class of wheat.');
  const [acres, perAcre] = [needed(request.acres, 'acres'), needed(request.yield, 'yield')];
  if (!acres.isInteger()) fault(['acres'], 'Use whole acres.');
  return sheet.show(
    'Quantity',
    cents(acres, perAcre),
    'number',
    `${formatNumber(acres)} acres × ${formatNumber(perAcre)}`,
  );
}

function quantitiesOf(
  sheet: Sheet,
  request: LdpRequest,
): { name: string; quantity: Decimal; receiptKey?: string }[] {
  if (request.type === 'graze-out')
    return [{ name: 'Grazed acres', quantity: grazedQuantity(sheet, request) }];
  if (request.type === 'loads')
    return request.loads.map(({ ticket, quantity }, place) => ({
      name: `Load ${ticket || place + 1}`,
      quantity: decimal(quantity),
    }));
  if (request.type === 'receipt') {
    return findReceipts(sheet, request, request.warehouse, request.receiptNumbers).map((receipt) => {
      const name = `Receipt ${receipt.number}`;
      // Grades decide only whether it is eligible, so no discount need be on file.
      premiumAndDiscount(
        sheet.blank(),
        request,
        { ...qualityOf(receipt), premium: '0', discount: '0' },
        name,
      );
      return { name, quantity: decimal(receipt.quantity), receiptKey: receiptKeyOf(receipt) };
    });
  }
  return withSeals(request.bins).map((bin, place) => {
    const name = `Bin ${bin.seal}`;
    return { name, quantity: atField(['bins', place], () => binQuantity(sheet, request, bin, name)) };
  });
}

/** PS-V19 and PS-V21. */
export function checkTerms(request: LdpRequest): void {
  const { type, farms, percentage, intentFiledOn, interestLostOn, appliedOn, approvedOn } = request;
  const percent = decimal(percentage).times(100);
  if (approvedOn < appliedOn) fault(['approvedOn'], 'This is before the request.');
  if (farms.length === 0) fault(['farms'], 'Give at least one farm.');
  if (!percent.isInteger() || percent.isZero()) fault(['percentage'], 'Use a whole percent from 1 to 100.');
  if (type !== 'certified' && percentage !== '1')
    fault(['percentage'], 'Only a certified LDP can be for less than 100%.');
  if (request.commodity === 'Honey' && type === 'measured') fault(['type'], 'Honey is not measured.');
  if ((type === 'loads' || type === 'direct') && request.loads.length === 0)
    fault(['loads'], 'Add at least one load.');
  if (interestLostOn && (intentFiledOn ?? appliedOn) > interestLostOn)
    fault(['intentFiledOn'], 'Page 1 of CCC-633 EZ was filed after beneficial interest was lost.');
}

export function figureLdp(sheet: Sheet, request: LdpRequest): Figured {
  checkTerms(request);
  const found = request.type === 'direct' ? [] : quantitiesOf(sheet, request);
  const lots =
    request.type === 'direct'
      ? deliveredLots(sheet, request)
      : found.map(({ name, quantity }) =>
          lotAt(sheet, name, quantity, rateOn(sheet, request, request.appliedOn, request.value)),
        );
  const [quantity, gross] = [quantityIn(lots), totalOf(lots)];
  if (decimal(gross).isZero())
    fault(['value'], 'The market value is not below the loan rate, so nothing is due.');
  const rate =
    request.type === 'direct'
      ? sheet.show('Average rate', round(decimal(gross).dividedBy(quantity), 4), 'dollars').toFixed()
      : (lots[0]?.rate ?? '0');
  sheet.show('Gross', gross, 'dollars', `On ${formatNumber(quantity)}`);
  return {
    lots,
    quantity: quantity.toFixed(),
    rate,
    gross,
    steps: [...sheet.steps],
    receiptKeys: found.flatMap(({ receiptKey }) => receiptKey ?? []),
  };
}
