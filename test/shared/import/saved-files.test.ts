import { describe, expect, test } from 'vitest';
import { FILES, load, openCounty, preview } from '../../support/areas/imports.ts';

describe('files as offices save them', () => {
  const semicolons = (text) => text.replaceAll('A; B', '"A; B"').replaceAll(',', ';');
  const VARIANTS = [
    [
      'producers',
      'UTF-16 with tabs',
      Buffer.from(`\ufeff${FILES.producers.replaceAll(',', '\t')}`, 'utf16le'),
    ],
    [
      'producers',
      'Windows-1252',
      Buffer.from(FILES.producers.replace('’', '\x92').replaceAll('\n', '\r\n'), 'latin1'),
    ],
    [
      'producers',
      'lost zeros and dashes',
      FILES.producers.replace('001000001,01234', '1000001,1234').replace('001000002', '001-00-0002'),
    ],
    [
      'producers',
      'ISO and Excel dates',
      FILES.producers.replace('03/14/2012', '2012-03-14').replace('07/04/1950', '18448'),
    ],
    ['farms', 'semicolons and decimal commas', semicolons(FILES.farms).replaceAll('.', ',')],
    [
      'farms',
      'a title, spaced headings and a total',
      `Farms\n\n${FILES.farms.replace('base_acres', ' BASE ACRES ')}\nTotal,,,,,,,,1000.25,`,
    ],
    [
      'farms',
      'short codes and grouped digits',
      FILES.farms
        .replaceAll('01001', '1001')
        .replaceAll('1234.5', '"1,234.50"')
        .replaceAll(',101,', ',0101,'),
    ],
    ['members', 'percentages', FILES.members.replace('0.6667', '66.67%').replace('0.3333', '33.33 %')],
    ['gross', 'dollars', FILES.gross.replace('12345', '"$12,345.00"')],
  ];

  test.each(VARIANTS)("gives the clean %s file's result with %s", async (kind, _how, content) => {
    const desk = await openCounty(kind);
    expect((await preview(desk, kind, content)).steps).toEqual((await load(desk, kind, FILES[kind])).steps);
  });

  test.each([
    ['a negative in brackets', FILES.gross.replace('500', '(12.00)'), 'negative'],
    ['an unquoted comma', FILES.gross.replace('12345', '12,345'), 'more cells'],
    [
      'a comma that could be either mark',
      semicolons(FILES.gross).replace('12345', '12,345'),
      'thousands comma or a decimal comma',
    ],
    ['no content', '', 'empty'],
  ])('names the cause for %s', async (_how, content, cause) => {
    expect((await preview(await openCounty('gross'), 'gross', content)).problems[0].message).toContain(cause);
  });
});
