import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port is allowed, for a tunnel. A foreign name that resolves to this computer is not. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/**
 * The rest of a request's path if it is from our own page, and otherwise undefined. The token is the first part of
 * every path and not a cookie, which a browser would also send to other ports of this computer.
 */
export function admit({ headers, url = '' }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return undefined;
  const prefix = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, prefix.length);
  return given.length === prefix.length && timingSafeEqual(given, prefix) ? url.slice(prefix.length) : undefined;
}
