import { formatDate, formatMoney } from '../../kernel/format.ts';
import type { Money } from '../../kernel/money.ts';
import type { PlacedText } from '../../reports/grid.ts';
import { addressLines } from '../payees/addressee.ts';
import type { Payer } from './office-bank.ts';
import type { Disbursement } from './records.ts';

const SMALL =
  ' one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = '  twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
  [1e9, 'billion'],
  [1e6, 'million'],
  [1e3, 'thousand'],
  [100, 'hundred'],
] as const;
const LEFT = 40;
const RIGHT = 572;
const STUB_TOPS = [290, 545];

function wordsFor(count: number): string {
  const scale = SCALES.find(([size]) => count >= size);
  if (scale) {
    return `${wordsFor(Math.floor(count / scale[0]))} ${scale[1]} ${wordsFor(count % scale[0])}`.trim();
  }
  return count < 20
    ? (SMALL[count] ?? '')
    : [TENS[Math.floor(count / 10)], SMALL[count % 10]].filter(Boolean).join('-');
}

export function amountInWords(amount: Money): string {
  const [dollars, cents] = amount.split('.');
  return `${wordsFor(Number(dollars)) || 'zero'} and ${cents}/100 dollars`.toUpperCase();
}

/** Long text is set smaller rather than run off the check. */
function fitted(text: string, x: number, y: number, width: number): PlacedText {
  return { text, x, y, size: Math.min(10, width / (text.length * 0.66)) };
}

function stub(check: Disbursement, top: number): PlacedText[] {
  return [
    { text: `Check ${check.number}, ${formatDate(check.on)}`, x: LEFT, y: top, bold: true },
    { text: formatMoney(check.amount), x: RIGHT, y: top, bold: true, align: 'right' },
    ...[check.names.join(' and '), check.memo, `Payment ID ${check.payableId}`].map((text, line) =>
      fitted(text, LEFT, top + 16 * (line + 1), RIGHT - LEFT),
    ),
  ];
}

/** For letter-size stock with the check on top and two stubs. The magnetic line is not printed. */
export function checkPage(check: Disbursement, payer: Payer): PlacedText[] {
  return [
    { ...fitted(payer.payerName, LEFT, 40, 300), bold: true },
    ...[...addressLines(payer), `Drawn on ${payer.bankName}`].map((text, line) => ({
      text,
      x: LEFT,
      y: 52 + line * 10,
      size: 8,
    })),
    { text: `No. ${check.number}`, x: RIGHT, y: 40, bold: true, align: 'right' },
    { text: formatDate(check.on), x: RIGHT, y: 56, align: 'right' },
    { text: 'Pay', x: LEFT, y: 104, size: 8 },
    fitted(`${amountInWords(check.amount)} ***`, 108, 104, 352),
    { text: `***${formatMoney(check.amount)}`, x: RIGHT, y: 104, size: 12, bold: true, align: 'right' },
    { text: 'To the order of', x: LEFT, y: 132, size: 8 },
    ...[check.names.join(' AND '), ...check.address].map((text, line) =>
      fitted(text, 108, 132 + line * 13, 452),
    ),
    fitted(check.memo, LEFT, 192, 320),
    { text: '_'.repeat(38), x: RIGHT, y: 190, align: 'right' },
    { text: 'Authorized signature', x: RIGHT, y: 202, size: 8, align: 'right' },
    ...STUB_TOPS.flatMap((top) => stub(check, top)),
  ];
}
