import { newTagToken } from '@tierfall/core';
import { expect, it } from 'vitest';
import { KnownTokens } from './known-tokens.ts';

const tokenOf = (serial, time = 0) => `VW2-X7K_1ybk${serial.toString(36)}-${time}`;
const meet = (known, token) => known.meet([['~t:red', token]]);

it('a token is known to be old once it, or a later one of its maker, has been met, whatever time it names', () => {
  const known = new KnownTokens();
  meet(known, tokenOf(100));
  const isOld = known.madeSoFar();
  expect([tokenOf(99, 9e12), tokenOf(100), tokenOf(101), 'AnotherMaker1-0'].map(isOld)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

it('what is met or made later does not count', () => {
  const [known, earlier] = [new KnownTokens(), newTagToken()];
  const isOld = known.madeSoFar();
  meet(known, tokenOf(1));
  expect([earlier, newTagToken(), tokenOf(1)].map(isOld)).toEqual([true, false, false]);
});

it('a word of another form is known only as itself, and the makers that were met longest ago are forgotten', () => {
  const known = new KnownTokens();
  for (let word = 0; word <= 1000; word++) meet(known, `word ${word}`);
  expect(['word 0', 'word 1', 'word 1001'].map(known.madeSoFar())).toEqual([false, true, false]);
});
