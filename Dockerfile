FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm pack --pack-destination /tmp

FROM node:24-bookworm-slim
WORKDIR /home/node
USER node
COPY --from=build /tmp/fairseat-*.tgz fairseat.tgz
RUN npm install --ignore-scripts ./fairseat.tgz && npm cache clean --force
ENV HOST=0.0.0.0 PATH=/home/node/node_modules/.bin:$PATH
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["fairseat", "serve"]
