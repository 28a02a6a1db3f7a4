<p>Settings</p>
