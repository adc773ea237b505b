import { expect, test } from 'vitest';
import { decodeText } from '../../src/engine/support/decode';

const TEXT = 'größe -> “x” – é\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from('gr\xf6\xdfe -> \x93x\x94 \x96 \xe9\n', 'latin1')],
])('%s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test('UTF-16 with no mark, in a script without Latin letters', () => {
  expect(decodeText(utf16('式 → 式 + 数 | 数'))).toBe('式 → 式 + 数 | 数');
});

test.each([
  ['a PNG', Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex')],
  ['zeros', Buffer.alloc(64)],
  ['a PDF', Buffer.from('%PDF-1.7\n')],
])('%s is refused', (_, bytes) => expect(() => decodeText(bytes)).toThrow(/binary file/));
