<aside aria-label="Scheme"></aside>
<main></main>
