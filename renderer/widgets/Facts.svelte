<script lang="ts">
  const { facts }: { facts: Record<string, string | null | undefined> } = $props();
</script>

<dl class="facts">
  {#each Object.entries(facts) as [name, value] (name)}
    <dt>{name}</dt>
    <dd class:muted={!value}>{value || 'Not recorded'}</dd>
  {/each}
</dl>
