import io
import subprocess

import pandas as pd

call = "plume xmax --scheme klug --class all -H 50,100 --unit ug/m3 --format csv"
results = pd.read_csv(io.BytesIO(subprocess.check_output(call.split())))
print(results.pivot(index="class", columns="height", values="x_max").round(1))
