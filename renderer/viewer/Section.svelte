<!-- A part of the panel. One that is `folded` holds the colour science, and opens with a click. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    folded = false,
    children,
  }: { title: string; folded?: boolean; children: Snippet } = $props();
</script>

<section aria-label={title}>
  {#if folded}
    <details>
      <summary><h3>{title}</h3></summary>
      <div>{@render children()}</div>
    </details>
  {:else}
    <h3>{title}</h3>
    <div>{@render children()}</div>
  {/if}
</section>

<style>
  section {
    padding: 12px 14px;
    border-bottom: 1px solid var(--line);
  }
  div {
    display: flex;
    flex-direction: column;
    gap: 8px;
    margin-top: 8px;
  }
  summary h3 {
    display: inline;
  }
</style>
