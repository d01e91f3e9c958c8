import { quote } from '@tierfall/core';

/** Up to the last "@", since people leave "@", "/" and "#" in a password unescaped. */
const CREDENTIALS = /(?<=:\/\/)\S*@|(?<=[?&]password=)\S+/gi;

/** For a message that others wrote, such as the application's module. */
export function withoutPasswords(message: string): string {
  return message.replace(CREDENTIALS, (secret) => (secret.endsWith('@') ? '***@' : '***'));
}

/** Quotes an argument, unless it may be a misplaced URL. */
export function mention(argument: string): string {
  return /:\/\/|:.*@|password=/is.test(argument) ? 'a URL' : quote(argument);
}
