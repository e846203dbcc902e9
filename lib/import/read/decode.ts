import { isUtf8 } from 'node:buffer';
import { asObject } from '../../model/json';
import { lineAt, SourceError } from './limits';

const DECLARATION = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']/;

/**
 * A file's text, with `\n` for every line ending. No encoding is guessed that the file does not
 * show, unless the caller names one for text that is not UTF-8.
 */
export function decode(bytes: Buffer, unlessUtf8?: string): string {
  const shown = encodingOf(bytes);
  const encoding = shown === 'utf-8' && !isUtf8(bytes) ? (unlessUtf8 ?? shown) : shown;
  const text = encoding.startsWith('utf-32') ? fromUtf32(bytes, encoding) : from(bytes, encoding);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  // Without a byte-order mark, the zeros around the first character tell, as that is ASCII.
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00)/.test(start)) return 'utf-16be';
  const declared = DECLARATION.exec(bytes.toString('latin1', 0, 1024))?.[1] ?? 'utf-8';
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return /^utf/i.test(declared) ? 'utf-8' : declared;
}

function from(bytes: Buffer, encoding: string): string {
  // Unless it streams, Node takes Windows-1252 for Latin-1 and loses the euro sign and the quotes.
  const run = (fatal: boolean) => {
    const decoder = new TextDecoder(encoding, { fatal });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };
  try {
    return run(true);
  } catch (error) {
    if (asObject(error).code === 'ERR_ENCODING_NOT_SUPPORTED') {
      throw new SourceError(`The encoding "${encoding}" is not known. Save the file as UTF-8.`, 1);
    }
    const text = run(false);
    const message = `This is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`;
    throw new SourceError(message, lineAt(text, text.indexOf('\uFFFD')));
  }
}

function fromUtf32(bytes: Buffer, encoding: string): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const isWhole = at + 4 <= bytes.length;
    const read = encoding === 'utf-32le' ? 'readUInt32LE' : 'readUInt32BE';
    if (!isWhole || bytes[read](at) > 0x10ffff) {
      const message = 'This is not UTF-32 text. Save the file as UTF-8.';
      throw new SourceError(message, lineAt(text, text.length));
    }
    text += String.fromCodePoint(bytes[read](at));
  }
  return text;
}
