import { expect, test } from 'vitest';
import { Converter } from '../../../shared/colour/rendering/converter.ts';
import { TRIPLE_COUNT } from '../../../shared/colour/triple.ts';
import { renderEngine } from '../../../shared/pipeline/engines/render-engine.ts';
import { agreement, renderingOf, RENDERINGS } from './agreement.ts';

/** Spread over all triples, and then every neutral twice, for the cache. */
const spread = (count, start) =>
  Uint32Array.from({ length: count + 512 }, (_, i) =>
    i < count ? (start + i * 104729) % TRIPLE_COUNT : (156 << 16) | (137 << 8) | (i % 256),
  );

// There are more of them than engines are kept, so later ones reuse the memory of earlier ones.
test.each(RENDERINGS.map((each, i) => [each, i]))(
  'the kernel renders %j as the plain path does',
  (choices, i) => {
    const conversion = renderingOf(choices);
    const { fast, plain } = agreement(conversion, spread(60_000, i));
    expect(fast).toEqual(plain);

    const triples = spread(5000, i);
    const { linear, marks } = renderEngine(conversion).renderRow(triples);
    const [converter, colour] = [new Converter(conversion), [0, 0, 0]];
    const wrong = triples.filter(
      (triple, x) =>
        converter.render(triple, colour) !== marks[x] ||
        colour.some((value, k) => !(Math.abs(value - linear[3 * x + k]) <= 1e-7 * value + 1e-9)),
    );
    expect([...wrong]).toEqual([]);
  },
);

test("a look too strong for the tabulated curves has the plain path's very floats", () => {
  const conversion = renderingOf({ encoding: 'romm16', look: { exposure: 7, powers: [0.3, 1, 3] } });
  const triples = spread(2000, 0);
  const { linear, marks } = renderEngine(conversion).renderRow(triples);
  const [converter, colour] = [new Converter(conversion), [0, 0, 0]];
  triples.forEach((triple, x) => {
    expect(converter.render(triple, colour)).toBe(marks[x]);
    expect([...linear.subarray(3 * x, 3 * x + 3)]).toEqual(colour.map(Math.fround));
  });
});
