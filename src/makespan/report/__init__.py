"""Results for people: the terminal table, notebook HTML and the Gantt chart."""
