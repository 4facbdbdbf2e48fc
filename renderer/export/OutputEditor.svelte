<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { ENCODINGS } from '../../shared/colour/encodings.ts';
  import { LOSSLESS_ENCODINGS, type OutputSpec, type RecipeOutput } from '../../shared/model/recipe.ts';
  import { takesLook } from '../../shared/pipeline/recipes/look.ts';
  import { isRendered } from '../../shared/pipeline/recipes/output-spec.ts';
  import FinishingFields from '../finishing/FinishingFields.svelte';
  import { type Choice, CHOICES, type Flag, isOffered, withChoice } from './choices.ts';
  import EmbeddedFields from './EmbeddedFields.svelte';
  import LookFields from './LookFields.svelte';

  interface Props {
    output: RecipeOutput;
    /** Its place in the recipe, from 1. */
    number: number;
    change: (output: RecipeOutput) => void;
    /** Left out for a recipe's only output. */
    remove?: () => void;
  }

  const { output, number, change, remove }: Props = $props();
  const id = $props.id();
  const { role, spec } = $derived(output);
  const FURTHER: Flag[] = ['compression', 'transform', 'profile', 'srgb', 'gamut'];

  const choose = (choice: Partial<OutputSpec>): void => change({ role, spec: withChoice(spec, choice) });
</script>

{#snippet choices(flag: Flag, options: Choice['options'])}
  {#each options as { value, label } (value)}
    <option {value} disabled={!isOffered(spec, flag, value)}>{label}</option>
  {/each}
{/snippet}

{#snippet select(flag: Flag)}
  <div class="field">
    <label class="muted" for="{id}-{flag}">{CHOICES[flag].label}</label>
    <select
      id="{id}-{flag}"
      value={spec[flag]}
      disabled={!CHOICES[flag].applies(spec)}
      onchange={(event) => choose({ [flag]: event.currentTarget.value })}
    >
      {#each Map.groupBy(CHOICES[flag].options, ({ group }) => group) as [group, options] (group)}
        {#if group}<optgroup label={group}>{@render choices(flag, options)}</optgroup>
        {:else}{@render choices(flag, options)}{/if}
      {/each}
    </select>
  </div>
{/snippet}

<div class="output" role="group" aria-label="Output {number}">
  <div class="main">
    <label class="field">
      <span>Role</span>
      <input
        value={role}
        oninput={(event) => change({ role: event.currentTarget.value, spec })}
        spellcheck="false"
        required
      />
    </label>
    {@render select('encoding')}
    {@render select('format')}
    {@render select('level')}
    {#if remove}
      <button type="button" class="quiet" aria-label="Remove output {number}" onclick={remove}>
        <X size={14} />
      </button>
    {/if}
  </div>
  {#if isRendered(spec.encoding)}
    <div class="finishing">
      <label class="field">
        <span>Longest side (px)</span>
        <input
          type="number"
          min="16"
          max="65535"
          placeholder="Full size"
          value={spec.longestSide}
          oninput={({ currentTarget: field }) =>
            field.validity.valid && choose({ longestSide: field.valueAsNumber || null })}
        />
      </label>
      <FinishingFields {spec} {choose} />
    </div>
  {/if}
  <details>
    <summary>More choices: compression and colour science</summary>
    <p class="muted">
      Encoding: {spec.encoding === 'lossless'
        ? LOSSLESS_ENCODINGS.map((name) => ENCODINGS[name].label).join(', or else ')
        : ENCODINGS[spec.encoding].label}, which the command line calls <code>{spec.encoding}</code>.
    </p>
    <div class="further">
      {#each FURTHER as flag (flag)}{@render select(flag)}{/each}
      {#if takesLook(spec)}<LookFields {spec} {choose} />{/if}
    </div>
  </details>
  <EmbeddedFields {spec} {choose} />
  {#if spec.profile === 'scene'}
    <p>The scene profile looks a stop dark in most software. The samples are the same with either profile.</p>
  {:else if spec.profile === 'adjusted'}
    <p>
      The master opens with each picture's colour adjustments. They are in its profile, and its samples stay
      as scanned.
    </p>
  {/if}
</div>

<style>
  .output {
    display: grid;
    gap: 6px;
    padding: 8px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .main,
  .finishing,
  .further {
    display: grid;
    align-items: end;
    gap: 8px;
  }
  .main {
    grid-template-columns: 96px 236px minmax(0, 1fr) minmax(0, 1.3fr);
    grid-auto-flow: column;
  }
  .finishing {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
  .further {
    grid-template-columns: repeat(3, minmax(0, 1fr));
    margin-top: 6px;
  }
  button {
    padding: 3px 6px;
  }
  details p {
    margin-top: 6px;
  }
  select:disabled {
    opacity: 0.5;
  }
</style>
